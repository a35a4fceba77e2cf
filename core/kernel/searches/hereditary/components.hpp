// The components of the chosen set, and the cycles that a node would close in them.
#pragma once

#include "searches/hereditary/state.hpp"

namespace maxenum::hereditary {

// With masks, a component is flooded afresh.
template <class Sets>
class Components {
  using Set = typename Sets::Set;

 public:
  explicit Components(Node) {}

  // The node has been chosen. Returns the nodes that would close a cycle, or an odd one, in its
  // component.
  Set add(const State<Sets>& state, Node node, bool only_odd) const {
    Set beside[2], twice, unseen = state.chosen, layer = Set::only(node);
    for (; layer; std::swap(beside[0], beside[1])) {
      unseen -= layer;
      for (const Node member : layer) {
        twice |= beside[0] & state.links[member];
        beside[0] |= state.links[member];
      }
      layer = beside[0] & unseen;
    }
    const Set across = beside[0] & beside[1];
    return only_odd ? across : across | twice;
  }

  // Candidates of which one is needed to join any two of the components of these members.
  Set joiners(State<Sets>& state, Set members) const {
    Set needed, spared;
    while (members) {
      Set component = Set::only(members.first()), beside;
      for (Set layer = component; layer; component |= layer) {
        beside |= state.around(layer);
        layer = (beside & state.chosen) - component;
      }
      members -= component;
      beside &= state.candidates;
      if (beside.count() > spared.count()) std::swap(beside, spared);
      needed |= beside;
    }
    return needed;
  }
};

// In a large graph each member has a label, and the smaller components take that of the largest.
template <>
class Components<Sparse> {
 public:
  explicit Components(Node size) : labels_(size), sides_(size), sizes_(size), flooded_(size) {}

  SparseSet add(State<Sparse>& state, Node node, bool only_odd) {
    sizes_[labels_[node] = node] = sides_[node] = 0;
    const Node largest = in_largest(state.links[node] & state.chosen);
    if (largest == kNoNode) return sizes_[node] = 1, SparseSet();

    const Node label = labels_[largest];
    SparseSet layer = SparseSet::only(node), closing;
    for (Node side = !sides_[largest]; layer; side = !side) {
      state.trail.assign(sizes_[label], sizes_[label] + layer.count());
      for (const Node member : layer) {
        state.trail.assign(labels_[member], label);
        state.trail.assign(sides_[member], side);
      }
      const SparseSet beside = state.around(layer);
      closing |= beside & state.open();
      layer = {};
      for (const Node member : beside& state.chosen) {
        if (labels_[member] != label) layer.insert(member);
      }
    }
    for (const Node other : std::exchange(closing, {})) {
      if (closes(state, other, label, only_odd)) closing.insert(other);
    }
    return closing;
  }

  SparseSet joiners(State<Sparse>& state, const SparseSet& members) {
    SparseSet layer, needed;
    const Node largest = in_largest(members);
    for (const Node member : members) {
      if (labels_[member] != labels_[largest]) layer.insert(member);
    }
    for (flooded_.clear(); layer;) {
      flooded_ |= layer;
      const SparseSet beside = state.around(layer);
      needed |= beside & state.candidates;
      layer = (beside & state.chosen) - flooded_;
    }
    return needed;
  }

 private:
  Node in_largest(const SparseSet& members) const {
    Node largest = kNoNode;
    for (const Node member : members) {
      if (largest == kNoNode || sizes_[labels_[member]] > sizes_[labels_[largest]])
        largest = member;
    }
    return largest;
  }

  bool closes(const State<Sparse>& state, Node node, Node label, bool only_odd) const {
    bool met[2] = {false, false};
    for (const Node member : state.links[node] & state.chosen) {
      if (labels_[member] != label) continue;
      if (met[!sides_[member]] || (!only_odd && met[sides_[member]])) return true;
      met[sides_[member]] = true;
    }
    return false;
  }

  std::vector<Node> labels_, sides_, sizes_;
  TrailedSet flooded_;
};

}  // namespace maxenum::hereditary
