// A graph with two sides as transactions of items, whose closed itemsets are its maximal bicliques.
#pragma once

#include <optional>

#include "base/registry.hpp"
#include "searches/bicliques/matrix.hpp"

namespace maxenum::bicliques {

// By node, 1 for an item, unless the graph has an odd cycle. In each component the transactions are
// the side whose nodes make the fewer pairs of neighbours.
std::optional<std::vector<Node>> cheaper_sides(const Graph& graph);

struct Database {
  explicit Database(const Problem& problem);

  std::uint32_t min_support = 1, min_items = 1;
  // The nodes without an edge that are solutions.
  std::vector<Node> isolated;
  // Its items rise by support, and its rows' origins are the transactions' nodes.
  Table table;
  Itemset whole;
  std::optional<Matrix> matrix;
};

}  // namespace maxenum::bicliques
