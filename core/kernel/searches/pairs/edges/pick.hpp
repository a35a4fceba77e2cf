// Which left edge a level branches on. Every tie-break here is part of the stored order `branch/1`.
#pragma once

#include <tuple>

#include "searches/pairs/edges/mapping.hpp"

namespace maxenum::pairs::edges {

inline constexpr unsigned kNoPick = ~0u;

// The edges at the rim of a mapping that have a partner and were not passed over, and the partners.
template <class Set>
Domain<Set> border(const Mapping<Set>& mapping, const State<Set>& state) {
  Domain<Set> live;
  for (const Domain<Set>& domain : mapping.domains(state)) {
    if (!domain.left.meets(state.open)) continue;
    live.left |= domain.left & state.open;
    live.right |= domain.right;
  }
  return live;
}

// An edge that was passed over is spoiled when its far end is mapped, or those of all its partners.
// Returns false if one can no longer be. Otherwise `best` becomes the live edge that is nearest to
// spoiling one, since the sooner that fails, the less is tried in vain.
template <class Set>
bool can_spoil(const Mapping<Set>& mapping, const State<Set>& state, const Domain<Set>& live,
               unsigned& best) {
  const auto& [left, right] = std::tie(mapping.graphs.left, mapping.graphs.right);
  // Another way to the far end closes a cycle, unless it can start a piece of its own.
  const auto way_round = [&](const EdgeGraph<Set>& graph, unsigned edge, const Set& mapped,
                             const Set& goals, const Set& inner) -> std::pair<Set, unsigned> {
    const Set beside = graph.incident[(graph.end_nodes[edge] - mapped).first()] - Set::only(edge);
    if (!mapping.rules.connected && beside.meets(inner)) return {{}, Set::kSize};
    if (!graph.rings.has(edge)) return {};
    return nearest(graph.adjacent.data(), beside, goals, inner & graph.rings);
  };
  unsigned best_distance = Set::kSize;
  const auto consider = [&](const Set& edges, unsigned distance) {
    if (distance < best_distance) best = edges.first(), best_distance = distance;
  };
  const auto domains = mapping.domains(state);
  for (const Domain<Set>& domain : domains) {
    Set passed = domain.left - state.open;
    if (mapping.rules.complete_rings) passed -= left.rings;
    bool sheltered = false;
    while (passed && !sheltered) {
      const auto [edges, distance] = way_round(left, passed.pop(), state.mapped.left, live.left,
                                               state.inner.left & state.open);
      if (edges) consider(edges, distance);
      sheltered = distance == 0;
    }
    if (!sheltered) continue;
    Set takers = domain.left & state.open;
    if (takers) consider(takers, 0);
    for (Set partners = domain.right; partners;) {
      const auto [edges, distance] =
          way_round(right, partners.pop(), state.mapped.right, live.right, state.inner.right);
      if (edges) {
        const auto holds = [&](const Domain<Set>& one) { return one.right.has(edges.first()); };
        consider(std::ranges::find_if(domains, holds)->left & state.open, distance);
      } else if (distance == 0) {
        if (!takers) return false;
        takers.pop();
      }
    }
  }
  return true;
}

// Whether each matched ring edge lies on a cycle of matched edges.
template <class Set>
bool rings_are_complete(const EdgeGraph<Set>& graph, const Set& matched) {
  const Set rings = matched & graph.rings;
  for (unsigned edge : rings) {
    const Set rest = rings - Set::only(edge);
    const auto [tail, head] = graph.edges[edge].ends;
    const Set from = graph.incident[tail] & rest, to = graph.incident[head] & rest;
    if (!from || !to || !nearest(graph.adjacent.data(), from, to, rest).first) return false;
  }
  return true;
}

// The nodes at which a path of matched ring edges ends.
template <class Set>
Set loose_ends(const EdgeGraph<Set>& graph, const Set& matched) {
  Set once, twice;
  for (unsigned edge : matched& graph.rings) {
    twice |= once & graph.end_nodes[edge];
    once |= graph.end_nodes[edge];
  }
  return once - twice;
}

// Of the given edges at the rim, one with the fewest ways to go on. Among those, rings come before
// chains and the newest first, which fails soonest.
template <class Set>
unsigned most_constrained(const Mapping<Set>& mapping, const State<Set>& state, const Set& edges) {
  unsigned best = kNoPick, least = ~0u;
  for (const Domain<Set>& domain : mapping.domains(state)) {
    const Set left = domain.left & edges;
    if (!left) continue;
    const bool ring =
        left.meets(mapping.graphs.left.rings) || domain.right.meets(mapping.graphs.right.rings);
    const unsigned ways = 2 * std::max(left.count(), domain.right.count()) + !ring;
    if (ways <= least) least = ways, best = left.first();
  }
  return best;
}

// The edges with no mapped end that have such a partner.
template <class Set>
Set startable(const EdgeGraphs<Set>& graphs, const State<Set>& state) {
  Set edges;
  for (const Domain<Set>& kind : graphs.kinds) {
    if (kind.right.meets(state.inner.right)) edges |= kind.left;
  }
  return edges & state.inner.left;
}

// The edge to branch on, or kNoPick if no solution is left at this level. A ring system is finished
// before the chains that leave it, and a piece before the next is started.
template <class Set>
unsigned pick(const Mapping<Set>& mapping, const State<Set>& state) {
  const EdgeGraph<Set>& left = mapping.graphs.left;
  const Domain<Set> live = border(mapping, state);
  unsigned best = kNoPick;
  if (!can_spoil(mapping, state, live, best)) return kNoPick;
  if (mapping.rules.complete_rings) {
    const Set rings = live.left & left.rings, loose = loose_ends(left, state.matched);
    for (Node end : loose) {
      if (!left.incident[end].meets(rings)) return kNoPick;
    }
    if (loose) return most_constrained(mapping, state, rings & spread(left.incident.data(), loose));
    if (rings) return most_constrained(mapping, state, rings);
    if (!rings_are_complete(left, state.matched)) return kNoPick;
  }
  if (best != kNoPick) return best;
  if (live.left) return most_constrained(mapping, state, live.left);
  if (mapping.rules.connected && state.size > 0) return kNoPick;
  const Set starts = startable(mapping.graphs, state) & state.open;
  if (mapping.rules.connected) return starts ? starts.first() : kNoPick;
  // Starting pieces from the rarest kinds makes the tree several times smaller.
  unsigned fewest = ~0u;
  for (const Domain<Set>& kind : mapping.graphs.kinds) {
    const unsigned partners = kind.right.shared(state.inner.right);
    if (partners < fewest && kind.left.meets(starts))
      fewest = partners, best = (kind.left & starts).first();
  }
  return best;
}

}  // namespace maxenum::pairs::edges
