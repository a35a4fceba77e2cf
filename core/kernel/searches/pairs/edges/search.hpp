// The branching search for common edge subgraphs of small graphs.
#pragma once

#include "base/search.hpp"
#include "searches/pairs/labelled_graph.hpp"

namespace maxenum::pairs::edges {

// The most nodes, and the most edges, that either graph may have.
inline constexpr std::size_t kMostItems = 512;

struct Request {
  bool connected;
  // The graphs have ring labels. Sets that are not maximal may then be offered, too.
  bool complete_rings;
  // Any one of the largest mappings will do.
  bool one_largest;
  Filters filters;
};

std::unique_ptr<Search> branch_search(LabelledGraph left, LabelledGraph right, Request request);

}  // namespace maxenum::pairs::edges
