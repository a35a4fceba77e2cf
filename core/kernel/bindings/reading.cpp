#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>

#include <stdexcept>

#include "bindings/bindings.hpp"
#include "reading/graph_power.hpp"
#include "reading/numerals.hpp"
#include "reading/row_scanner.hpp"

namespace maxenum::bindings {
namespace {

using reading::RowScanner;
using reading::Vocabulary;

// The array takes over the vector's memory.
template <class Number>
auto to_numpy(std::vector<Number>& numbers) {
  auto* held = new std::vector<Number>(std::move(numbers));
  nb::capsule owner(held,
                    [](void* data) noexcept { delete static_cast<std::vector<Number>*>(data); });
  return nb::ndarray<nb::numpy, Number, nb::ndim<1>>(held->data(), {held->size()}, owner);
}

// The leading fields of two structures of Arrow's C data interface.
struct ArrowSchema {
  const char* format;
};
struct ArrowArray {
  std::int64_t length, null_count, offset, n_buffers, n_children;
  const void** buffers;
};

auto encode_arrow(Vocabulary& self, const nb::capsule& schema, const nb::capsule& capsule) {
  if (static_cast<ArrowSchema*>(schema.data("arrow_schema"))->format != std::string_view("U")) {
    throw std::invalid_argument("expected an Arrow array of large strings");
  }
  const auto& array = *static_cast<ArrowArray*>(capsule.data("arrow_array"));
  const auto* valid = static_cast<const std::uint8_t*>(array.buffers[0]);
  const auto* starts = static_cast<const std::int64_t*>(array.buffers[1]);
  const auto* text = static_cast<const char*>(array.buffers[2]);
  std::vector<std::uint32_t> codes;
  codes.reserve(array.length);
  std::vector<std::string_view> words;
  for (auto at = array.offset, end = at + array.length; at < end;) {
    for (words.clear(); at < end && words.size() < Vocabulary::kBatchWords; ++at) {
      const bool null = valid && !(valid[at / 8] >> at % 8 & 1);
      words.emplace_back(text + starts[at], null ? 0 : starts[at + 1] - starts[at]);
      if (words.back().find('\0') != std::string_view::npos) {
        throw std::invalid_argument("it holds a NUL character");
      }
    }
    self.encode(words, codes);
  }
  return to_numpy(codes);
}

// The text of all words, where each starts in it, and the form and value of each as a number.
auto describe(const Vocabulary& self) {
  std::vector<std::uint64_t> starts(self.starts().begin(), self.starts().end());
  std::vector<std::uint8_t> forms(self.size());
  std::vector<double> values(self.size());
  for (std::size_t code = 0; code < self.size(); ++code) {
    const auto [form, value] = reading::read_numeral(self.word(code));
    forms[code] = static_cast<std::uint8_t>(form);
    values[code] = value;
  }
  return std::tuple(nb::bytes(self.text().data(), self.text().size()), to_numpy(starts),
                    to_numpy(forms), to_numpy(values));
}

auto added_by_power(std::size_t nodes, PairArray edges, std::uint32_t steps, std::uint64_t most) {
  std::optional<std::vector<Node>> ends;
  {
    nb::gil_scoped_release release;
    ends = reading::added_by_power(Graph(nodes, view(edges)), steps, most);
  }
  return ends ? std::optional(to_numpy(*ends)) : std::nullopt;
}

void bind(nb::module_& module) {
  module.def("added_by_power", added_by_power);
  nb::class_<Vocabulary>(module, "Vocabulary")
      .def(nb::init<>())
      .def("encode_arrow", encode_arrow)
      .def("describe", describe);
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
      .def_prop_ro("vocabulary", &RowScanner::vocabulary)
      .def("take_cells", [](RowScanner& self) { return to_numpy(self.rows().cells); })
      .def("take_widths", [](RowScanner& self) { return to_numpy(self.rows().widths); })
      .def("take_lines", [](RowScanner& self) { return to_numpy(self.rows().lines); })
      .def("take_padded", [](RowScanner& self) { return to_numpy(self.rows().padded); });
}

const Part part(bind);

}  // namespace
}  // namespace maxenum::bindings
