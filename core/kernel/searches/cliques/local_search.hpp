// A heavy independent set, by swaps.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/graph.hpp"

namespace maxenum::branch::cliques {

// By node: whether it is in the set, to which no allowed node can be added. `work` is roughly the
// memory accesses to spend after a greedy start.
std::vector<bool> heavy_independent_set(const Graph& graph, std::span<const double> weights,
                                        const std::vector<bool>& allowed, std::int64_t work);

}  // namespace maxenum::branch::cliques
