// The searches over systems of pairs: BC-cliques, common subgraphs and full disjunctions.
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "searches/pairs/branch/branch_search.hpp"
#include "searches/pairs/distinct/distinct_search.hpp"
#include "searches/pairs/edges/search.hpp"
#include "searches/pairs/rings.hpp"
#include "searches/pairs/systems/coloured_nodes.hpp"
#include "searches/pairs/systems/edge_pairs.hpp"
#include "searches/pairs/systems/table_rows.hpp"

namespace maxenum::bindings {
namespace {

using namespace nb::literals;
using namespace pairs;
using Numbers = Array<std::uint32_t>;
using Joins = std::vector<std::tuple<TableRows::Table, TableRows::Table, Numbers>>;

template <class Pairs>
std::unique_ptr<Search> reverse_matches(const LabelledGraph& left, const LabelledGraph& right,
                                        const Filters& filters, bool connected, bool distinct,
                                        bool basic) {
  const auto system = std::make_shared<Pairs>(left, right);
  auto all = reverse_search({system, filters, connected}, basic);
  return distinct ? distinct_search(std::move(all), system, filters) : std::move(all);
}

std::unique_ptr<Search> branch_matches(const LabelledGraph& left, const LabelledGraph& right,
                                       const Filters& filters, bool connected, bool distinct) {
  const auto system = std::make_shared<NodePairs>(left, right);
  auto all = branch_search(*system, {system, filters, connected});
  return distinct ? distinct_search(std::move(all), system, filters) : std::move(all);
}

std::unique_ptr<Search> branch_edge_matches(LabelledGraph left, LabelledGraph right,
                                            const Filters& filters, bool connected, bool distinct,
                                            bool complete_rings) {
  if (complete_rings) left = with_ring_labels(left), right = with_ring_labels(right);
  const bool one_largest = filters.keep == 1 && !filters.scores && !distinct &&
                           filters.max_size == Filters().max_size && filters.contains_all.empty() &&
                           filters.contains_any.empty();
  edges::Request request{connected, complete_rings, one_largest, filters};
  if (!distinct) return edges::branch_search(std::move(left), std::move(right), request);
  return distinct_search(edges::branch_search(left, right, request),
                         std::make_shared<EdgePairs>(left, right), filters);
}

std::unique_ptr<Search> bc_cliques(const LabelledGraph& graph, const Filters& filters, bool basic) {
  return reverse_search({std::make_shared<ColouredNodes>(graph), filters, true}, basic);
}

std::unique_ptr<Search> full_disjunction(const Numbers& sizes, const Joins& joins,
                                         const Filters& filters, bool basic) {
  std::vector<TableRows::Join> views;
  for (const auto& [first, second, keys] : joins) views.push_back({first, second, view(keys)});
  const nb::gil_scoped_release unlocked;
  return reverse_search({std::make_shared<TableRows>(view(sizes), views), filters, true}, basic);
}

const Part part([](nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<LabelledGraph>(module, "LabelledGraph")
      .def(
          "__init__",
          [](LabelledGraph* graph, const Numbers& node_labels, const PairArray& edges,
             const Numbers& edge_labels) {
            new (graph) LabelledGraph(view(node_labels), view(edges), view(edge_labels));
          },
          "node_labels"_a, "edges"_a, "edge_labels"_a);
  module.attr("MOST_BRANCH_NODES") = kMostBranchNodes;
  module.def("reverse_bc_cliques", bc_cliques, "graph"_a, "filters"_a, "basic"_a, unlocked);
  module.def("reverse_common_subgraphs", reverse_matches<NodePairs>, "graph"_a, "other"_a,
             "filters"_a, "connected"_a, "distinct"_a, "basic"_a, unlocked);
  module.def("reverse_common_edge_subgraphs", reverse_matches<EdgePairs>, "graph"_a, "other"_a,
             "filters"_a, "connected"_a, "distinct"_a, "basic"_a, unlocked);
  module.def("branch_common_subgraphs", branch_matches, "graph"_a, "other"_a, "filters"_a,
             "connected"_a, "distinct"_a, unlocked);
  module.attr("MOST_BRANCH_EDGES") = edges::kMostItems;
  module.def("branch_common_edge_subgraphs", branch_edge_matches, "graph"_a, "other"_a, "filters"_a,
             "connected"_a, "distinct"_a, "complete_rings"_a, unlocked);
  module.def("reverse_full_disjunction", full_disjunction, "sizes"_a, "joins"_a, "filters"_a,
             "basic"_a);
});

}  // namespace
}  // namespace maxenum::bindings
