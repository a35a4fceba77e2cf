#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "writing/csv_table.hpp"
#include "writing/json_lines.hpp"

namespace maxenum::bindings {
namespace {

using namespace writing;
using Codes = Array<std::uint32_t>;

std::string_view text_of(const nb::bytes& text) { return {text.c_str(), text.size()}; }

template <class Container>
nb::bytes bytes_of(const Container& items) {
  return nb::bytes(items.data(), items.size() * sizeof items[0]);
}

template <class Work>
auto unlocked(Work work) {
  nb::gil_scoped_release release;
  return work();
}

void bind(nb::module_& module) {
  nb::class_<NameIndex>(module, "NameIndex").def(nb::init<std::string>());
  nb::class_<Cells>(module, "Cells").def(nb::init<std::vector<std::string>>());
  // The sizes, and then each column, as the bytes of 32-bit numbers.
  module.def("split_lines", [](const nb::bytes& lines, std::vector<const NameIndex*> columns) {
    const auto text = text_of(lines);
    const auto split = unlocked([&] { return split_lines(text, columns); });
    std::vector<nb::bytes> arrays{bytes_of(split.sizes)};
    for (const auto& nodes : split.nodes) arrays.push_back(bytes_of(nodes));
    return arrays;
  });
  module.def("csv_table", [](std::uint64_t first, const Codes& sizes,
                             const std::vector<std::pair<const Cells*, Codes>>& given) {
    std::vector<CsvColumn> columns;
    for (const auto& [cells, codes] : given) columns.push_back({cells, view(codes)});
    return bytes_of(unlocked([&] { return csv_table(first, view(sizes), columns); }));
  });
  module.def("unescape", [](const nb::bytes& json) { return bytes_of(unescape(text_of(json))); });
}

const Part part(bind);

}  // namespace
}  // namespace maxenum::bindings
