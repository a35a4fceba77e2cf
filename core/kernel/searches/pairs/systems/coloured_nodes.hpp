// The nodes of a graph with black and white edges: its good sets are the paper's BC-cliques.
#pragma once

#include <utility>

#include "searches/pairs/labelled_graph.hpp"
#include "searches/pairs/system.hpp"

namespace maxenum::pairs {

class ColouredNodes final : public System {
 public:
  static constexpr Label kBlack = 1;

  explicit ColouredNodes(LabelledGraph coloured) : graph(std::move(coloured)) {}

  Element bound() const override { return graph.nodes(); }
  Element next_element(Element from) const override { return from < bound() ? from : kNoElement; }
  bool compatible(Element first, Element second) const override {
    return graph.between(first, second) != kNoEdge;
  }
  std::unique_ptr<Members> members(const Elements& seeds) const override;

  const LabelledGraph graph;
};

}  // namespace maxenum::pairs
