// A request in the numbering of the tree.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/filters.hpp"
#include "base/graph.hpp"

namespace maxenum::hereditary {

struct Request {
  // Elements outside `order` are left out of the search. The rest are tried in that order.
  Request(std::size_t elements, std::vector<Node> order, const Filters& filters, bool connected);

  // The element of each node.
  std::vector<Node> order;
  bool connected;
  // Whether the filters ask for an element that was left out.
  bool impossible = false;
  std::vector<Node> contains_all, contains_any, excludes;
  // By node, the most that it adds to a score. Empty without scores.
  std::vector<double> ceilings;
};

// The nodes by rising degree, and by falling.
std::vector<Node> sparse_first(const Graph& graph);
std::vector<Node> dense_first(const Graph& graph);

}  // namespace maxenum::hereditary
