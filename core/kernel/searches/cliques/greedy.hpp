// A good first solution for `top` and `largest`. It depends on the request alone, and its time is
// linear in the graph.
#pragma once

#include <vector>

#include "base/filters.hpp"
#include "base/graph.hpp"
#include "walks/branch/ranked_graph.hpp"

namespace maxenum::branch::cliques {

// Both return a maximal set, which may fail the filters, or nothing.
std::vector<Node> greedy_clique(const RankedGraph& graph, const Filters& filters);
std::vector<Node> greedy_independent_set(const Graph& graph, const Filters& filters);

}  // namespace maxenum::branch::cliques
