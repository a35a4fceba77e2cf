// The branching searches. docs/branching.md explains them.
//
// Every tie-break in this folder is part of the stored order `branch/1`.
#pragma once

#include <cstddef>
#include <memory>

#include "base/graph.hpp"
#include "base/search.hpp"

namespace maxenum::branch {

namespace cliques {

std::unique_ptr<Search> search(const Graph& graph, const Filters& filters);

// Independent sets. It holds a bit for every pair of nodes.
std::unique_ptr<Search> complement_search(const Graph& graph, const Filters& filters);

}  // namespace cliques

namespace plexes {

// Throws std::invalid_argument unless the least size is 2k - 1 or more, or they are connected
// 2-plexes.
std::unique_ptr<Search> search(const Graph& graph, std::size_t k, bool connected, Filters filters);

// The size of some k-plex, found greedily from the densest core outwards.
std::size_t greedy_size(const Graph& graph, std::size_t k);

}  // namespace plexes

}  // namespace maxenum::branch
