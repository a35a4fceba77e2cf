// What the two systems of common subgraphs share: each element matches a piece of two graphs.
#pragma once

#include <array>
#include <utility>

#include "searches/pairs/labelled_graph.hpp"
#include "searches/pairs/system.hpp"
#include "searches/pairs/systems/partners.hpp"

namespace maxenum::pairs {

class GraphPairs : public System {
 public:
  // left[i] goes to right[i]. A pair of nodes says so twice.
  struct Piece {
    std::array<Node, 2> left;
    std::array<Node, 2> right;
  };

  Element bound() const final { return partners.bound(); }
  Element next_element(Element from) const final { return partners.next(from); }

  virtual Piece piece(Element element) const = 0;
  // Whether a match holds every edge between its nodes, or only the edges that are its elements.
  virtual bool induced() const = 0;

  const LabelledGraph left;
  const LabelledGraph right;
  const Partners partners;

 protected:
  GraphPairs(LabelledGraph left_graph, LabelledGraph right_graph, auto left_kinds, auto right_kinds)
      : left(std::move(left_graph)),
        right(std::move(right_graph)),
        partners(left_kinds(left), right_kinds(right)) {}
};

}  // namespace maxenum::pairs
