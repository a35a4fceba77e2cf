#include "searches/pairs/systems/edge_pairs.hpp"

#include <array>
#include <utility>

#include "searches/pairs/systems/indexed_members.hpp"

namespace maxenum::pairs {
namespace {

using ArcKind = std::array<Label, 3>;

template <bool kBothDirections>
std::vector<ArcKind> arc_kinds(const LabelledGraph& graph) {
  std::vector<ArcKind> kinds;
  for (const Arc& arc : graph.arcs()) {
    if (!kBothDirections && arc.tail > arc.head) continue;
    kinds.push_back({graph.label(arc.tail), arc.label, graph.label(arc.head)});
  }
  return kinds;
}

// What the members take of one graph.
struct Side {
  explicit Side(const LabelledGraph& whole)
      : graph(whole),
        slots(whole.edges(), kNoSlot),
        partners(whole.nodes()),
        uses(whole.nodes()),
        taken_(whole.nodes()) {}

  // A node's arcs from the first whose edge is free, so that a hub's are not passed again and
  // again.
  std::span<const Arc> from_first_free(Node node) const {
    const auto arcs = graph.arcs(node);
    while (taken_[node] < arcs.size() && slots[arcs[taken_[node]].edge] != kNoSlot) ++taken_[node];
    return arcs.subspan(taken_[node]);
  }

  void enter(const Arc& arc, const Arc& image, Slot slot) {
    slots[arc.edge] = slot;
    partners[arc.tail] = image.tail;
    partners[arc.head] = image.head;
    ++uses[arc.tail];
    ++uses[arc.head];
  }

  void leave(const Arc& arc) {
    slots[arc.edge] = kNoSlot;
    --uses[arc.tail];
    --uses[arc.head];
    taken_[arc.tail] = taken_[arc.head] = 0;
  }

  // The members that send `node` elsewhere than to `partner`.
  bool each_conflict(Node node, Node partner, auto visit) const {
    if (uses[node] == 0 || partners[node] == partner) return true;
    for (const Arc& arc : graph.arcs(node)) {
      if (slots[arc.edge] != kNoSlot && !visit(slots[arc.edge])) return false;
    }
    return true;
  }

  const LabelledGraph& graph;
  Slots slots;
  std::vector<Node> partners;
  std::vector<std::uint32_t> uses;

 private:
  mutable std::vector<std::uint32_t> taken_;  // by node: so many of its first arcs are members
};

class EdgePairIndex {
 public:
  EdgePairIndex(const EdgePairs& system, const Elements&)
      : system_(system), left_(system.left), right_(system.right) {}

  void enter(Element element, Slot slot) {
    const auto [edge, image] = system_.arcs(element);
    left_.enter(edge, image, slot);
    right_.enter(image, edge, slot);
  }

  void leave(Element element) {
    const auto [edge, image] = system_.arcs(element);
    left_.leave(edge);
    right_.leave(image);
  }

  bool each_conflict(const Elements&, Element element, auto visit) const {
    const auto [edge, image] = system_.arcs(element);
    return (left_.slots[edge.edge] == kNoSlot || visit(left_.slots[edge.edge])) &&
           left_.each_conflict(edge.tail, image.tail, visit) &&
           left_.each_conflict(edge.head, image.head, visit) &&
           right_.each_conflict(image.tail, edge.tail, visit) &&
           right_.each_conflict(image.head, edge.head, visit);
  }

  Element next_chance(Element element) const {
    const auto [number, after] = system_.partners.pair(element);
    const Arc& edge = system_.left.edge(number);
    const Element next_edge = system_.partners.number(number + 1, 0);
    if (left_.slots[number] != kNoSlot) return next_edge;
    for (Node end : {edge.tail, edge.head}) {
      if (left_.uses[end] == 0) continue;
      for (const Arc& onto : system_.right.arcs(left_.partners[end])) {
        const auto oriented = end == edge.tail ? system_.right.number(onto) : onto.reverse;
        if (oriented > after) return system_.partners.number(number, oriented);
      }
      return next_edge;
    }
    const auto arcs = system_.right.arcs();
    const auto free = [&](const Arc& arc) {
      return right_.uses[arc.tail] + right_.uses[arc.head] == 0;
    };
    const auto found = std::find_if(arcs.begin() + after + 1, arcs.end(), free);
    return system_.partners.number(number, found - arcs.begin());
  }

  void each_link(const Elements&, Element element, Element via, auto visit) const {
    const Arc& edge = system_.arcs(element).edge;
    for (const auto& arcs : arcs_at_ends(edge, via)) {
      for (const Arc& arc : arcs) {
        if (arc.edge != edge.edge && left_.slots[arc.edge] != kNoSlot) visit(left_.slots[arc.edge]);
      }
    }
  }

  // Merges the edges at the member's two ends, each list being in the order of the edges' numbers.
  template <Wanted kWanted>
  bool each_neighbour(Element member, Element via, Element from, auto visit) const {
    constexpr bool kFree = kWanted == Wanted::kAddable;
    const auto [edge, image] = system_.arcs(member);
    auto [at_tail, at_head] = arcs_at_ends(edge, via, kFree);
    while (!at_tail.empty() || !at_head.empty()) {
      const bool tail = at_head.empty() || (!at_tail.empty() && at_tail[0].edge < at_head[0].edge);
      auto& rest = tail ? at_tail : at_head;
      const Arc& arc = rest[0];
      rest = rest.subspan(1);
      if (arc.edge == edge.edge || system_.partners.number(arc.edge + 1, 0) <= from) continue;
      if (kFree && left_.slots[arc.edge] != kNoSlot) continue;
      const Node pivot = tail ? image.tail : image.head;
      for (const Arc& onto : kFree ? right_.from_first_free(pivot) : system_.right.arcs(pivot)) {
        if (onto.edge == image.edge || (kFree && right_.slots[onto.edge] != kNoSlot)) continue;
        if (!alike(arc, onto)) continue;
        const auto oriented = arc.tail < arc.head ? system_.right.number(onto) : onto.reverse;
        const Element neighbour = system_.partners.number(arc.edge, oriented);
        if (neighbour >= from && !visit(neighbour)) return false;
      }
    }
    return true;
  }

 private:
  // The arcs that leave the edge's two ends, but for an end that it shares with `via`.
  std::array<std::span<const Arc>, 2> arcs_at_ends(const Arc& edge, Element via,
                                                   bool free = false) const {
    const Arc* known = via == kNoElement ? nullptr : &system_.arcs(via).edge;
    const auto at = [&](Node end) {
      const bool shared = known != nullptr && (end == known->tail || end == known->head);
      if (shared) return std::span<const Arc>();
      return free ? left_.from_first_free(end) : system_.left.arcs(end);
    };
    return {at(edge.tail), at(edge.head)};
  }

  bool alike(const Arc& arc, const Arc& onto) const {
    return arc.label == onto.label &&
           system_.left.label(arc.head) == system_.right.label(onto.head);
  }

  const EdgePairs& system_;
  Side left_;
  Side right_;
};

}  // namespace

EdgePairs::EdgePairs(LabelledGraph left_graph, LabelledGraph right_graph)
    : GraphPairs(std::move(left_graph), std::move(right_graph), arc_kinds<false>, arc_kinds<true>) {
}

bool EdgePairs::compatible(Element first, Element second) const {
  const Piece one = piece(first), two = piece(second);
  for (int end : {0, 1}) {
    for (int other : {0, 1}) {
      if ((one.left[end] == two.left[other]) != (one.right[end] == two.right[other])) return false;
    }
  }
  return true;
}

std::unique_ptr<Members> EdgePairs::members(const Elements& seeds) const {
  return std::make_unique<IndexedMembers<EdgePairs, EdgePairIndex>>(*this, seeds);
}

}  // namespace maxenum::pairs
