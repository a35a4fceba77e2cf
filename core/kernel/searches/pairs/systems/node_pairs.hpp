// Pairs (u, x) of a node of each graph: the nodes of Koch's product. Two pairs conflict unless they
// are one-to-one and agree on the edge between them, and they are black where there is such an
// edge. The good sets are the isomorphisms between induced subgraphs.
#pragma once

#include "searches/pairs/systems/graph_pairs.hpp"

namespace maxenum::pairs {

class NodePairs final : public GraphPairs {
 public:
  NodePairs(LabelledGraph left_graph, LabelledGraph right_graph);

  bool compatible(Element first, Element second) const override;
  std::unique_ptr<Members> members(const Elements& seeds) const override;
  bool induced() const override { return true; }

  Piece piece(Element element) const override {
    const auto pair = partners.pair(element);
    return {{pair.left, pair.left}, {pair.right, pair.right}};
  }
};

}  // namespace maxenum::pairs
