#include "searches/pairs/systems/coloured_nodes.hpp"

#include "searches/pairs/systems/indexed_members.hpp"

namespace maxenum::pairs {
namespace {

// A clique is small, so going through its members beats keeping marks on their many neighbours.
class NodeIndex {
 public:
  NodeIndex(const ColouredNodes& system, const Elements&) : graph_(system.graph) {}

  void enter(Element, Slot) {}
  void leave(Element) {}

  bool each_conflict(const Elements& members, Element node, auto visit) const {
    for (Slot slot = 0; slot < members.size(); ++slot) {
      if (graph_.between(node, members[slot]) == kNoEdge && !visit(slot)) return false;
    }
    return true;
  }

  Element next_chance(Element element) const { return element + 1; }

  void each_link(const Elements& members, Element node, Element, auto visit) const {
    for (Slot slot = 0; slot < members.size(); ++slot) {
      if (graph_.between(node, members[slot]) == ColouredNodes::kBlack) visit(slot);
    }
  }

  template <Wanted>
  bool each_neighbour(Element member, Element, Element from, auto visit) const {
    for (const Arc& arc : graph_.arcs(member, from)) {
      if (arc.label == ColouredNodes::kBlack && !visit(arc.head)) return false;
    }
    return true;
  }

 private:
  const LabelledGraph& graph_;
};

}  // namespace

std::unique_ptr<Members> ColouredNodes::members(const Elements& seeds) const {
  return std::make_unique<IndexedMembers<ColouredNodes, NodeIndex>>(*this, seeds);
}

}  // namespace maxenum::pairs
