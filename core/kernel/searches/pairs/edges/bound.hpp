// Upper bounds on the size that a mapping can grow to. They only cut, so they are no part of the
// order.
#pragma once

#include "searches/pairs/edges/mapping.hpp"

namespace maxenum::pairs::edges {

// The nodes that have at least one, two, three and four edges, and how many ends come after those.
template <class Set>
struct Degrees {
  void add(const EdgeGraph<Set>& graph, Set edges, const Set& mapped) {
    while (edges) {
      const Set ends = graph.end_nodes[edges.pop()] - mapped;
      beyond += at_least[3].shared(ends);
      at_least[3] |= at_least[2] & ends;
      at_least[2] |= at_least[1] & ends;
      at_least[1] |= at_least[0] & ends;
      at_least[0] |= ends;
    }
  }

  std::array<Set, 4> at_least;
  unsigned beyond = 0;
};

// The most ends of edges that can be matched, if the nodes of each label are paired off by degree.
// This is the first screen of RASCAL.
template <class Set>
unsigned shared_ends(const EdgeGraphs<Set>& graphs, const Degrees<Set>& left,
                     const Degrees<Set>& right) {
  unsigned ends = std::min(left.beyond, right.beyond);
  for (const Domain<Set>& label : graphs.labels) {
    for (std::size_t degree = 0; degree < left.at_least.size(); ++degree) {
      ends += std::min(left.at_least[degree].shared(label.left),
                       right.at_least[degree].shared(label.right));
    }
  }
  return ends;
}

// Degrees seldom take so much off the count by kind, and are dearer to compare.
inline constexpr unsigned kSlack = 2;

// False if no mapping that grows from this state has `size` edges.
template <class Set>
bool can_reach(const Mapping<Set>& mapping, const State<Set>& state, std::uint64_t size) {
  const auto& graphs = mapping.graphs;
  Domain<Set> border;
  unsigned at_border = 0;
  for (const Domain<Set>& domain : mapping.domains(state)) {
    const Set left = domain.left & state.open;
    if (!left) continue;
    at_border += std::min(left.count(), domain.right.count());
    border.left |= left;
    border.right |= domain.right;
  }
  if (state.size + at_border >= size) return true;
  const std::uint64_t wanted = size - state.size - at_border;

  Domain<Set> inner{state.inner.left & state.open, state.inner.right};
  if (mapping.rules.connected && state.size > 0) {
    inner.left = reach(graphs.left.adjacent.data(), border.left, inner.left);
    if (inner.left.count() < wanted) return false;
    inner.right = reach(graphs.right.adjacent.data(), border.right, inner.right);
  }
  unsigned by_kind = 0;
  Domain<Set> usable;
  for (const Domain<Set>& kind : graphs.kinds) {
    const unsigned most = std::min(inner.left.shared(kind.left), inner.right.shared(kind.right));
    by_kind += most;
    if (most > 0) usable.left |= kind.left, usable.right |= kind.right;
  }
  inner.left &= usable.left, inner.right &= usable.right;
  if (by_kind < wanted) return false;
  if (by_kind >= wanted + kSlack) return true;

  if (!mapping.rules.connected) {
    for (const Domain<Set>& kind : graphs.kinds) {
      const unsigned most = std::min(inner.left.shared(kind.left), inner.right.shared(kind.right));
      if (most < 2) continue;
      Degrees<Set> left, right;
      left.add(graphs.left, inner.left & kind.left, {});
      right.add(graphs.right, inner.right & kind.right, {});
      by_kind -= most - std::min(most, shared_ends(graphs, left, right) / 2);
      if (by_kind < wanted) return false;
    }
  }
  Degrees<Set> left, right;
  left.add(graphs.left, inner.left, {});
  right.add(graphs.right, inner.right, {});
  if (shared_ends(graphs, left, right) < 2 * wanted) return false;
  left.add(graphs.left, border.left, state.mapped.left);
  right.add(graphs.right, border.right, state.mapped.right);
  return shared_ends(graphs, left, right) >= 2 * wanted + at_border;
}

}  // namespace maxenum::pairs::edges
