// Pairs of an edge uv of the first graph and an arc xy of the second, which send u to x and v to y.
// Two pairs conflict unless they send their nodes one-to-one, and they are black where they share a
// node. Asking this of the nodes, not just that edges meet, keeps a triangle apart from a claw.
#pragma once

#include "searches/pairs/systems/graph_pairs.hpp"

namespace maxenum::pairs {

class EdgePairs final : public GraphPairs {
 public:
  struct Arcs {
    const Arc& edge;
    const Arc& image;
  };

  EdgePairs(LabelledGraph left_graph, LabelledGraph right_graph);

  bool compatible(Element first, Element second) const override;
  std::unique_ptr<Members> members(const Elements& seeds) const override;
  bool induced() const override { return false; }

  Piece piece(Element element) const override {
    const auto [edge, image] = arcs(element);
    return {{edge.tail, edge.head}, {image.tail, image.head}};
  }

  Arcs arcs(Element element) const {
    const auto pair = partners.pair(element);
    return {left.edge(pair.left), right.arcs()[pair.right]};
  }
};

}  // namespace maxenum::pairs
