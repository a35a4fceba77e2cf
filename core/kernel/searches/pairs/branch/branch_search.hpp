// The branching search for common induced subgraphs of small graphs.
#pragma once

#include "searches/pairs/problem.hpp"
#include "searches/pairs/systems/node_pairs.hpp"

namespace maxenum::pairs {

inline constexpr Node kMostBranchNodes = 256;

// The problem's system is `pairs`, and neither graph has more than kMostBranchNodes.
std::unique_ptr<Search> branch_search(const NodePairs& pairs, Problem problem);

}  // namespace maxenum::pairs
