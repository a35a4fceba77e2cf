// `distinct` as a filter around any search for common subgraphs.
#pragma once

#include "base/search.hpp"
#include "searches/pairs/systems/graph_pairs.hpp"

namespace maxenum::pairs {

// Of the mappings that `all` lists for each pair of sets, keeps the least.
std::unique_ptr<Search> distinct_search(std::unique_ptr<Search> all,
                                        std::shared_ptr<const GraphPairs> system, Filters filters);

}  // namespace maxenum::pairs
