// What the two branching searches for common subgraphs do with sets of bits.
#pragma once

#include <utility>

#include "base/bitset.hpp"

namespace maxenum::pairs {

// Items of the two graphs, of which any on the left could be matched with any on the right.
template <class Set>
struct Domain {
  Set left;
  Set right;
};

// The union of rows[item] over a set.
template <class Set>
Set spread(const Set* rows, const Set& items) {
  Set all;
  for (std::size_t at = 0; at < items.words.size(); ++at) {
    for (Word rest = items.words[at]; rest; rest &= rest - 1) all |= rows[64 * at + lowest(rest)];
  }
  return all;
}

// The nearest of the goals, from a first layer on through open items, and how far they are.
template <class Set>
std::pair<Set, unsigned> nearest(const Set* adjacent, Set layer, const Set& goals, Set open) {
  for (unsigned distance = 1; layer; ++distance) {
    if (layer.meets(goals)) return {layer & goals, distance};
    layer &= open;
    open -= layer;
    layer = spread(adjacent, layer);
  }
  return {};
}

// The open items that can be reached from the starts.
template <class Set>
Set reach(const Set* adjacent, Set layer, const Set& open) {
  Set reached;
  while ((layer = (spread(adjacent, layer) & open) - reached)) reached |= layer;
  return reached;
}

// Items at one node that have the same labels.
template <class Set>
struct Group {
  std::uint64_t labels;
  Set items;
};

// Calls visit(left, right) for the groups that have the same labels. Both lists ascend.
void each_group_pair(const auto& left, const auto& right, auto visit) {
  auto lefts = left.begin(), rights = right.begin();
  while (lefts != left.end() && rights != right.end()) {
    const auto left_labels = lefts->labels, right_labels = rights->labels;
    if (left_labels == right_labels) visit(lefts->items, rights->items);
    lefts += left_labels <= right_labels;
    rights += right_labels <= left_labels;
  }
}

}  // namespace maxenum::pairs
