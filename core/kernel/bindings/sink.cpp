// The sink, and what it is told: filters, scores and how elements are spelled.
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/vector.h>

#include "base/scores.hpp"
#include "bindings/bindings.hpp"
#include "bindings/solution_lists.hpp"

namespace maxenum::bindings {
namespace {

using namespace nb::literals;
using SharedScores = std::optional<std::shared_ptr<const Scores>>;
using Bound = std::optional<std::uint64_t>;

template <class NdArray>
auto copy(const NdArray& array) {
  return std::vector(array.data(), array.data() + array.size());
}

auto to_numpy(const std::vector<std::uint64_t>& numbers) {
  using Numbers = nb::ndarray<nb::numpy, const std::uint64_t, nb::ndim<1>>;
  static constexpr std::uint64_t kNothing = 0;
  return Numbers(numbers.empty() ? &kNothing : numbers.data(), {numbers.size()})
      .cast(nb::rv_policy::copy);
}

std::map<std::size_t, std::uint64_t> size_counts(const Sink& sink) {
  std::map<std::size_t, std::uint64_t> counts;
  for (std::size_t size = 0; size < sink.sizes().size(); ++size) {
    if (sink.sizes()[size] > 0) counts[size] = sink.sizes()[size];
  }
  return counts;
}

std::vector<std::pair<double, Elements>> new_best(const Sink& sink) {
  std::vector<std::pair<double, Elements>> found;
  for (const Best::Entry& entry : sink.best().entries())
    if (entry.is_new) found.emplace_back(entry.rank, entry.solution);
  return found;
}

void bind_filters(nb::module_& module) {
  nb::class_<Scores>(module, "Scores")
      .def(
          "__init__",
          [](Scores* scores, Element width, const Array<double>& weights, const PairArray& pairs,
             const Array<double>& pair_weights, const PairArray& ends,
             const Array<double>& end_weights, const Array<std::uint32_t>& needed) {
            new (scores) Scores({width, copy(weights), copy(pairs), copy(pair_weights), copy(ends),
                                 copy(end_weights), copy(needed)});
          },
          "width"_a, "weights"_a, "pairs"_a, "pair_weights"_a, "ends"_a, "end_weights"_a,
          "needed"_a);
  nb::class_<Filters>(module, "Filters")
      .def(
          "__init__",
          [](Filters* filters, std::size_t min_size, Elements all, Elements any, Bound max_size,
             Elements excludes, bool optimizing, std::size_t keep, SharedScores scores) {
            new (filters) Filters{min_size, all,        any,  max_size.value_or(Sink::kUnlimited),
                                  excludes, optimizing, keep, scores.value_or(nullptr)};
          },
          "min_size"_a = 1, "contains_all"_a = Elements(), "contains_any"_a = Elements(),
          "max_size"_a = nb::none(), "excludes"_a = Elements(), "optimizing"_a = false,
          "keep"_a = 0, "scores"_a = nb::none())
      .def_ro("min_size", &Filters::min_size)
      .def_ro("max_size", &Filters::max_size)
      .def_ro("contains_all", &Filters::contains_all)
      .def_ro("contains_any", &Filters::contains_any)
      .def_ro("excludes", &Filters::excludes)
      .def_ro("optimizing", &Filters::optimizing)
      .def_ro("keep", &Filters::keep)
      .def_prop_ro("weighted", [](const Filters& filters) { return filters.scores != nullptr; });
}

}  // namespace

void bind_sink(nb::module_& module) {
  bind_filters(module);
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
      .value("MEMBERSHIPS", Sink::Output::memberships)
      .value("BEST", Sink::Output::best);
  nb::class_<SolutionLists>(module, "SolutionLists")
      .def("__len__", &SolutionLists::size)
      .def("__getitem__", &SolutionLists::at);
  nb::class_<Sink>(module, "Sink")
      .def(
          "__init__",
          [](Sink* sink, Sink::Output output, const Filters& filters, Element elements,
             bool complement, Elements listed_any, std::optional<Spelling::Shared> spelling,
             Bound solutions, Bound bytes, std::vector<double> known_ranks,
             std::optional<Elements> greedy, SharedScores listed_scores, double rank_to_score) {
            new (sink) Sink({output, spelling.value_or(nullptr), filters,
                             solutions.value_or(Sink::kUnlimited), bytes.value_or(Sink::kUnlimited),
                             elements, complement, listed_any, known_ranks, greedy,
                             listed_scores.value_or(nullptr), rank_to_score});
          },
          "output"_a, "filters"_a, "elements"_a, "complement"_a, "listed_any"_a,
          "spelling"_a = nb::none(), "solutions"_a = nb::none(), "bytes"_a = nb::none(),
          "known_ranks"_a = std::vector<double>(), "greedy"_a = nb::none(),
          "listed_scores"_a = nb::none(), "rank_to_score"_a = 0.0)
      .def("emit", [](Sink& sink, const Elements& solution) { sink.emit<Element>(solution); })
      .def("emit_complement",
           [](Sink& sink, const Elements& left_out) { sink.emit_complement<Element>(left_out); })
      .def_prop_ro("full", &Sink::full)
      .def("sizes", &size_counts)
      .def("best", &new_best)
      .def("memberships", [](const Sink& sink) { return to_numpy(sink.memberships().rows()); })
      .def("elements", [](const Sink& sink) { return to_numpy(sink.elements()); })
      .def("starts", [](const Sink& sink) { return to_numpy(sink.starts()); })
      .def("lines",
           [](const Sink& sink) { return nb::bytes(sink.lines().data(), sink.lines().size()); })
      .def(
          "lists",
          [](const Sink& sink, nb::object objects) {
            return SolutionLists(sink, std::move(objects));
          },
          nb::keep_alive<0, 1>());
}

}  // namespace maxenum::bindings
