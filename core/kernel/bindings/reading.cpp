#include <nanobind/stl/string.h>

#include "bindings/bindings.hpp"
#include "reading/row_scanner.hpp"

namespace maxenum::bindings {
namespace {

using reading::RowScanner;

// The array takes over the vector's memory.
template <class Number>
auto to_numpy(std::vector<Number>& numbers) {
  auto* held = new std::vector<Number>(std::move(numbers));
  nb::capsule owner(held,
                    [](void* data) noexcept { delete static_cast<std::vector<Number>*>(data); });
  return nb::ndarray<nb::numpy, Number, nb::ndim<1>>(held->data(), {held->size()}, owner);
}

void bind(nb::module_& module) {
  nb::class_<RowScanner>(module, "RowScanner")
      .def("__init__",
           [](RowScanner* self, char delimiter, std::string marks, bool spaced_marks) {
             new (self) RowScanner({delimiter, std::move(marks), spaced_marks});
           })
      .def("feed",
           [](RowScanner& self, const nb::bytes& text) {
             const std::string_view piece(text.c_str(), text.size());
             nb::gil_scoped_release release;
             self.feed(piece);
           })
      .def("finish", &RowScanner::finish, nb::call_guard<nb::gil_scoped_release>())
      .def_prop_ro("line", &RowScanner::line)
      .def_prop_ro("pending_bytes", &RowScanner::pending_bytes)
      .def_prop_ro("row_count", [](RowScanner& self) { return self.rows().widths.size(); })
      .def_prop_ro("cell_count", [](RowScanner& self) { return self.rows().cells.size(); })
      .def("words", [](const RowScanner& self) { return self.vocabulary().text(); })
      .def("take_cells", [](RowScanner& self) { return to_numpy(self.rows().cells); })
      .def("take_widths", [](RowScanner& self) { return to_numpy(self.rows().widths); })
      .def("take_lines", [](RowScanner& self) { return to_numpy(self.rows().lines); })
      .def("take_padded", [](RowScanner& self) { return to_numpy(self.rows().padded); });
}

const Part part(bind);

}  // namespace
}  // namespace maxenum::bindings
