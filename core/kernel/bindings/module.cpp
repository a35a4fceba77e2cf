// The classes that every search shares. Bindings only convert and release the GIL.
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "base/registry.hpp"
#include "bindings/bindings.hpp"

namespace maxenum::bindings {
namespace {

using namespace nb::literals;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

void bind_cursor(nb::module_& module) {
  nb::exception<BadCursor>(module, "BadCursor", PyExc_ValueError);
  nb::class_<RangeEnd>(module, "RangeEnd")
      .def(nb::init<std::uint64_t, Element>(), "depth"_a, "w"_a)
      .def_ro("depth", &RangeEnd::depth)
      .def_ro("w", &RangeEnd::w);
  nb::class_<Cursor>(module, "Cursor")
      .def(nb::init<Elements, std::optional<Element>, std::optional<Elements>,
                    std::optional<Elements>, std::uint64_t, std::vector<std::uint64_t>,
                    std::optional<RangeEnd>>(),
           "P"_a, "w"_a.none(), "R"_a.none(), "S"_a.none(), "depth"_a, "inner"_a, "end"_a.none())
      .def_ro("P", &Cursor::P)
      .def_ro("w", &Cursor::w)
      .def_ro("R", &Cursor::R)
      .def_ro("S", &Cursor::S)
      .def_ro("depth", &Cursor::depth)
      .def_ro("inner", &Cursor::inner)
      .def_ro("end", &Cursor::end);
}

std::unique_ptr<Search> search(const std::string& property, const std::string& order,
                               std::size_t nodes, const PairArray& ends, const Filters& filters,
                               const std::map<std::string, std::uint64_t>& numbers,
                               const std::map<std::string, Array<std::uint32_t>>& arrays) {
  Problem problem{nodes, view(ends), filters, order, numbers, {}};
  for (const auto& [name, array] : arrays) problem.arrays[name] = view(array);
  const nb::gil_scoped_release unlocked;
  return make_search(property, problem);
}

void bind_search(nb::module_& module) {
  nb::class_<Budget>(module, "Budget")
      .def(nb::init<double, std::uint64_t>(), "seconds"_a, "steps"_a = Budget::kUnlimited)
      .def("spent", &Budget::spent, "work"_a);
  nb::class_<Walk>(module, "Walk")
      .def("advance", &Walk::advance, "budget"_a, "sink"_a, Unlocked())
      .def("cursor", &Walk::cursor)
      .def("split", &Walk::split, "budget"_a, Unlocked());
  nb::class_<Search>(module, "Search")
      .def("walk", &Search::walk, "cursor"_a, nb::keep_alive<0, 1>(), Unlocked())
      .def("audit", &Search::audit, "cursor"_a, Unlocked())
      .def("greedy", &Search::greedy, "budget"_a, "sink"_a, Unlocked())
      .def("order", &Search::order);
  module.def("orders", registered_orders, "property"_a);
  module.def("search", search, "property"_a, "order"_a, "nodes"_a, "ends"_a, "filters"_a,
             "numbers"_a, "arrays"_a);
}

}  // namespace
}  // namespace maxenum::bindings

NB_MODULE(_kernel, module) {
  using namespace maxenum::bindings;
  // A daemon thread or a kept traceback can hold a search at exit, which is no fault to report.
  nanobind::set_leak_warnings(false);
  bind_cursor(module);
  bind_sink(module);
  bind_search(module);
  for (auto bind : Part::all()) bind(module);
}
