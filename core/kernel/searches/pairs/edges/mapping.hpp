// A mapping that grows by a node at a time, and takes every edge that it then carries over.
//
// The edges at a mapped node that could still be matched form a few domains, one for each kind. An
// edge that was passed over stays in its domain: it must lose its partners, or the mapping is not
// maximal.
#pragma once

#include "searches/pairs/edges/edge_sets.hpp"

namespace maxenum::pairs::edges {

struct Rules {
  bool connected;
  bool complete_rings;
};

template <class Set>
struct State {
  std::uint32_t begin = 0, end = 0;  // its domains
  unsigned size = 0;
  Set matched;
  Set open;            // the left edges that were not passed over
  Domain<Set> inner;   // edges with no mapped end
  Domain<Set> mapped;  // nodes
};

template <class Set>
class Mapping {
 public:
  Mapping(const EdgeGraphs<Set>& both, Rules given)
      : graphs(both), rules(given), pairs_(both.left.edges.size()) {}

  State<Set> empty() const {
    State<Set> state;
    state.open = graphs.left.all;
    state.inner = {graphs.left.all, graphs.right.all};
    return state;
  }

  std::span<const Domain<Set>> domains(const State<Set>& state) const {
    return {domains_.data() + state.begin, domains_.data() + state.end};
  }

  // The pair of a matched edge.
  const Pair& pair(unsigned edge) const { return pairs_[edge]; }

  // False if that matches an edge that was passed over. The states before it stay valid.
  bool add(State<Set>& state, const Pair& pair) {
    const auto& ends = graphs.left.edges[pair.left].ends;
    const auto& images = graphs.right.edges[pair.right].ends;
    for (bool end : {false, true}) {
      if (state.mapped.left.has(ends[end])) continue;
      if (!send(state, ends[end], images[end != pair.flipped])) return false;
    }
    return true;
  }

  void list(const State<Set>& state, Elements& elements) const {
    elements.clear();
    for (unsigned edge : state.matched) elements.push_back(graphs.element(pairs_[edge]));
  }

  const EdgeGraphs<Set>& graphs;
  const Rules rules;

 private:
  bool send(State<Set>& state, Node node, Node image) {
    const Domain<Set> at{graphs.left.incident[node], graphs.right.incident[image]};
    // Domains share no edge, which bounds their number.
    if (domains_.size() <= state.end + pairs_.size())
      domains_.resize(2 * (state.end + pairs_.size()));
    Domain<Set>* next = domains_.data() + state.end;
    // Rings need not be maximal edge by edge, so a ring edge that was passed over is forgotten.
    const Set watched =
        rules.complete_rings ? graphs.left.all - (graphs.left.rings - state.open) : graphs.left.all;
    const auto keep = [&](const Set& left, const Set& right) {
      *next = {left, right};
      next += bool(left) & bool(right);
    };
    for (const Domain<Set>& domain : domains(state)) {
      const Set left = domain.left & watched;
      if (left.meets(at.left) && domain.right.meets(at.right)) {
        const unsigned edge = (left & at.left).first(), partner = (domain.right & at.right).first();
        if (!state.open.has(edge)) return false;
        const bool flipped = (graphs.left.edges[edge].ends[0] == node) !=
                             (graphs.right.edges[partner].ends[0] == image);
        pairs_[edge] = {edge, partner, flipped};
        state.matched.insert(edge);
        ++state.size;
      }
      keep(left - at.left, domain.right - at.right);
    }
    const Domain<Set> fresh{state.inner.left & watched, state.inner.right};
    each_group_pair(
        graphs.left.groups(node), graphs.right.groups(image),
        [&](const Set& left, const Set& right) { keep(left & fresh.left, right & fresh.right); });
    state.begin = state.end;
    state.end = static_cast<std::uint32_t>(next - domains_.data());
    state.inner = {state.inner.left - at.left, state.inner.right - at.right};
    state.mapped.left.insert(node);
    state.mapped.right.insert(image);
    return true;
  }

  std::vector<Domain<Set>> domains_;
  std::vector<Pair> pairs_;
};

}  // namespace maxenum::pairs::edges
