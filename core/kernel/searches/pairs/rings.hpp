// Which edges lie on cycles.
#pragma once

#include "searches/pairs/labelled_graph.hpp"

namespace maxenum::pairs {

// For each edge, whether it is among `within` and lies on a cycle of such edges. An empty `within`
// stands for all.
std::vector<char> ring_edges(const LabelledGraph& graph, const std::vector<char>& within = {});

// The same graph, with labels that also tell what is on a cycle from what is not.
LabelledGraph with_ring_labels(const LabelledGraph& graph);

}  // namespace maxenum::pairs
