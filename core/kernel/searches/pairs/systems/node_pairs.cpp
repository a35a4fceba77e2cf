#include "searches/pairs/systems/node_pairs.hpp"

#include <utility>

#include "searches/pairs/systems/indexed_members.hpp"

namespace maxenum::pairs {
namespace {

std::vector<Label> node_kinds(const LabelledGraph& graph) {
  std::vector<Label> kinds(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) kinds[node] = graph.label(node);
  return kinds;
}

// A pair can clash only with the members at its own two nodes and at their neighbours.
class NodePairIndex {
 public:
  NodePairIndex(const NodePairs& system, const Elements&)
      : system_(system),
        lefts_(system.left.nodes()),
        rights_(system.right.nodes()),
        first_free_(system.right.nodes()) {}

  void enter(Element element, Slot slot) {
    const auto [left, right] = system_.partners.pair(element);
    lefts_[left] = {slot, right};
    rights_[right] = {slot, left};
  }

  void leave(Element element) {
    const auto [left, right] = system_.partners.pair(element);
    lefts_[left] = rights_[right] = {};
    ++departures_;
  }

  bool each_conflict(const Elements&, Element element, auto visit) const {
    const auto [left, right] = system_.partners.pair(element);
    return each_unmatched(system_.left, lefts_, left, system_.right, right, visit) &&
           each_unmatched(system_.right, rights_, right, system_.left, left, visit);
  }

  Element next_chance(Element element) const {
    auto [left, right] = system_.partners.pair(element);
    const Element next_left = system_.partners.number(left + 1, 0);
    if (lefts_[left].taken()) return next_left;
    for (const Arc& arc : system_.left.arcs(left)) {
      if (!lefts_[arc.head].taken()) continue;
      const auto rest = system_.right.arcs(lefts_[arc.head].partner, right + 1);
      return rest.empty() ? next_left : system_.partners.number(left, rest[0].head);
    }
    while (++right < rights_.size() && rights_[right].taken()) continue;
    return system_.partners.number(left, right);
  }

  void each_link(const Elements&, Element element, Element, auto visit) const {
    for (const Arc& arc : system_.left.arcs(system_.partners.pair(element).left)) {
      if (lefts_[arc.head].taken()) visit(lefts_[arc.head].slot);
    }
  }

  template <Wanted kWanted>
  bool each_neighbour(Element member, Element, Element from, auto visit) const {
    constexpr bool kFree = kWanted == Wanted::kAddable;
    const auto [left, right] = system_.partners.pair(member);
    const auto start = from == 0 ? Partners::Pair{} : system_.partners.pair(from);
    const Node free_from = kFree ? first_free(right) : 0;
    for (const Arc& arc : system_.left.arcs(left, start.left)) {
      if (kFree && lefts_[arc.head].taken()) continue;
      const Label label = system_.left.label(arc.head);
      const Node least = std::max(arc.head == start.left ? start.right : 0, free_from);
      for (const Arc& image : system_.right.arcs(right, least)) {
        if (kFree && rights_[image.head].taken()) continue;
        if (image.label != arc.label || system_.right.label(image.head) != label) continue;
        if (!visit(system_.partners.number(arc.head, image.head))) return false;
      }
    }
    return true;
  }

 private:
  struct Match {
    Slot slot = kNoSlot;
    Node partner = kNoNode;

    bool taken() const { return slot != kNoSlot; }
  };

  struct FirstFree {
    std::uint64_t departures = 0;
    Node node = 0;
  };

  // A hub's neighbours below this are all taken, so that they are not passed again and again.
  Node first_free(Node right) const {
    if (system_.right.arcs(right).size() < 64) return 0;
    FirstFree& known = first_free_[right];
    if (known.departures != departures_) known = {departures_, 0};
    for (const Arc& arc : system_.right.arcs(right, known.node)) {
      if (!rights_[known.node = arc.head].taken()) break;
    }
    return known.node;
  }

  // The member at `node`, and those at its neighbours whose edge is not mirrored at `partner`.
  static bool each_unmatched(const LabelledGraph& graph, const std::vector<Match>& matches,
                             Node node, const LabelledGraph& other, Node partner, auto visit) {
    if (matches[node].taken() && !visit(matches[node].slot)) return false;
    for (const Arc& arc : graph.arcs(node)) {
      const Match& match = matches[arc.head];
      if (!match.taken() || other.between(partner, match.partner) == arc.label) continue;
      if (!visit(match.slot)) return false;
    }
    return true;
  }

  const NodePairs& system_;
  std::vector<Match> lefts_;
  std::vector<Match> rights_;
  std::uint64_t departures_ = 0;
  mutable std::vector<FirstFree> first_free_;  // by right node, valid until a member leaves
};

}  // namespace

NodePairs::NodePairs(LabelledGraph left_graph, LabelledGraph right_graph)
    : GraphPairs(std::move(left_graph), std::move(right_graph), node_kinds, node_kinds) {}

bool NodePairs::compatible(Element first, Element second) const {
  const auto one = partners.pair(first), two = partners.pair(second);
  return one.left != two.left && one.right != two.right &&
         left.between(one.left, two.left) == right.between(one.right, two.right);
}

std::unique_ptr<Members> NodePairs::members(const Elements& seeds) const {
  return std::make_unique<IndexedMembers<NodePairs, NodePairIndex>>(*this, seeds);
}

}  // namespace maxenum::pairs
