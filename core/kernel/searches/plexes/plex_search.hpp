// The branching search for k-plexes. Every tie-break in this folder is part of `branch/1`.
#pragma once

#include "base/graph.hpp"

namespace maxenum::branch::plexes {

// The size of some k-plex, found greedily from the densest core outwards.
std::size_t greedy_size(const Graph& graph, std::size_t k);

}  // namespace maxenum::branch::plexes
