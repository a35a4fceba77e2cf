// The classes that every search shares. Bindings only convert and release the GIL.
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "base/search.hpp"
#include "bindings/bindings.hpp"
#include "bindings/solution_lists.hpp"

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

std::map<std::size_t, std::uint64_t> size_counts(const Sink& sink) {
  std::map<std::size_t, std::uint64_t> counts;
  for (std::size_t size = 0; size < sink.sizes().size(); ++size) {
    if (sink.sizes()[size] > 0) counts[size] = sink.sizes()[size];
  }
  return counts;
}

void bind_sink(nb::module_& module) {
  nb::class_<Spelling>(module, "Spelling")
      .def_static(
          "of_lines",
          [](const nb::bytes& lines) {
            return std::make_shared<Spelling>(std::string_view(lines.c_str(), lines.size()));
          })
      .def_static("of_pairs",
                  [](Spelling::Shared names, const PairArray& pairs) {
                    const auto ends = view(pairs);
                    return std::make_shared<Spelling>(names, std::vector(ends.begin(), ends.end()));
                  })
      .def_static("of_product", [](Spelling::Shared left, Spelling::Shared right) {
        return std::make_shared<Spelling>(left, right);
      });
  nb::enum_<Sink::Output>(module, "Output")
      .value("COUNT", Sink::Output::count)
      .value("LINES", Sink::Output::lines)
      .value("ELEMENTS", Sink::Output::elements)
      .value("BEST_SIZE", Sink::Output::best_size);
  nb::class_<SolutionLists>(module, "SolutionLists")
      .def("__len__", &SolutionLists::size)
      .def("__getitem__", &SolutionLists::at);
  nb::class_<Sink>(module, "Sink")
      .def(
          "__init__",
          [](Sink* sink, Sink::Output output, std::optional<Spelling::Shared> spelling,
             const Filters& filters, std::uint64_t min_size, std::optional<std::uint64_t> max_size,
             std::optional<std::uint64_t> solutions, std::optional<std::uint64_t> bytes) {
            constexpr auto kAll = Sink::kUnlimited;
            new (sink) Sink({output, spelling.value_or(nullptr), min_size, max_size.value_or(kAll),
                             filters.contains_all, filters.contains_any, solutions.value_or(kAll),
                             bytes.value_or(kAll)});
          },
          "output"_a, "spelling"_a.none(), "filters"_a, "min_size"_a, "max_size"_a.none(),
          "solutions"_a.none(), "bytes"_a.none())
      .def("emit", [](Sink& sink, const Elements& solution) { sink.emit<Element>(solution); })
      .def_prop_ro("full", &Sink::full)
      .def_prop_ro("best_size", &Sink::best_size)
      .def("sizes", &size_counts)
      .def("lines",
           [](const Sink& sink) { return nb::bytes(sink.lines().data(), sink.lines().size()); })
      .def(
          "lists",
          [](const Sink& sink, nb::object objects) {
            return SolutionLists(sink, std::move(objects));
          },
          nb::keep_alive<0, 1>());
}

void bind_search(nb::module_& module) {
  nb::class_<Filters>(module, "Filters")
      .def(nb::init<std::size_t, Elements, Elements>(), "min_size"_a, "contains_all"_a,
           "contains_any"_a)
      .def_ro("min_size", &Filters::min_size)
      .def_ro("contains_all", &Filters::contains_all)
      .def_ro("contains_any", &Filters::contains_any);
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
      .def("order", &Search::order);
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
