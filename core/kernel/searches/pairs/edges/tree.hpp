// The tree of choices of the branching search for common edge subgraphs, and a path down it.
//
// A level takes a left edge, tries each of its partners, the most alike first, then passes over
// that edge for good and takes another.
#pragma once

#include <utility>

#include "searches/pairs/edges/bound.hpp"
#include "searches/pairs/edges/pick.hpp"
#include "searches/pairs/edges/remainders.hpp"

namespace maxenum::pairs::edges {

template <class Set>
class EdgeTree {
 public:
  EdgeTree(const EdgeGraphs<Set>& graphs, Rules rules)
      : mapping_(graphs, rules), levels_(graphs.left.graph.nodes() + 2) {
    restart();
  }

  const Mapping<Set>& mapping() const { return mapping_; }
  const State<Set>& state() const { return levels_[depth_].state; }
  const Pair& choice() const { return levels_[depth_].choice; }
  std::size_t depth() const { return depth_; }
  void climb() { --depth_; }

  void restart() { levels_[depth_ = 0] = {mapping_.empty(), {}, {}, false}; }

  // Moves the deepest level to its next choice. False if it has none that could lead to `min_size`.
  bool next(std::uint64_t min_size) {
    Level& level = levels_[depth_];
    if (!level.partners[0] && !level.partners[1]) {
      if (std::exchange(level.started, true)) level.state.open.erase(level.choice.left);
      const unsigned edge = pick(mapping_, level.state);
      if (edge == kNoPick) return false;
      if (min_size > level.state.size + 1 && !can_reach(mapping_, level.state, min_size))
        return false;
      if (skips_repeats && depth_ > 0 && level.state.inner.left.has(edge) &&
          remainders_.seen(remainder(level.state), level.state.size)) {
        return false;
      }
      level.choice.left = edge;
      level.partners = partners(level.state, edge);
    }
    take_partner(level);
    return true;
  }

  // Opens a level for a pair that fits, unless it matches an edge that was passed over.
  bool descend(const Pair& pair) {
    Level& below = levels_[depth_ + 1];
    below = {state(), {}, {}, false};
    if (!mapping_.add(below.state, pair)) return false;
    ++depth_;
    return true;
  }

  // With complete rings, any good mapping counts: only the largest are kept, and those are maximal.
  bool at_solution() const {
    const auto& graphs = mapping_.graphs;
    if (mapping_.rules.complete_rings) {
      return !loose_ends(graphs.left, state().matched) &&
             rings_are_complete(graphs.left, state().matched);
    }
    return state().begin == state().end &&
           (mapping_.rules.connected || !startable(graphs, state()));
  }

  // The right edges that an edge can take as they are, and those that it can take flipped.
  std::array<Set, 2> partners(const State<Set>& state, unsigned edge) const {
    const auto& graphs = mapping_.graphs;
    if (state.inner.left.has(edge)) {
      const Set all = graphs.kinds[graphs.left.edges[edge].kind].right & state.inner.right;
      return {all, graphs.is_symmetric(edge) ? all : Set()};
    }
    const auto holds = [&](const Domain<Set>& domain) { return domain.left.has(edge); };
    const bool from_first = state.mapped.left.has(graphs.left.edges[edge].ends[0]);
    std::array<Set, 2> sides;
    for (unsigned partner : std::ranges::find_if(mapping_.domains(state), holds)->right) {
      const bool to_first = state.mapped.right.has(graphs.right.edges[partner].ends[0]);
      sides[from_first != to_first].insert(partner);
    }
    return sides;
  }

  // Whether one largest mapping is enough.
  bool skips_repeats = false;

 private:
  struct Level {
    State<Set> state;
    Pair choice;
    std::array<Set, 2> partners;  // not yet tried
    bool started;
  };

  void take_partner(Level& level) const {
    // The roots are many, and the greedy start has tried the best of them.
    if (depth_ == 0 && mapping_.rules.connected) {
      level.choice.flipped = !level.partners[0];
      level.choice.right = level.partners[level.choice.flipped].pop();
      return;
    }
    int best = -1;
    for (bool flipped : {false, true}) {
      for (Set rest = level.partners[flipped]; rest;) {
        const Pair pair{level.choice.left, rest.pop(), flipped};
        const int likeness = mapping_.graphs.likeness(pair);
        if (likeness > best) best = likeness, level.choice = pair;
      }
    }
    level.partners[level.choice.flipped].erase(level.choice.right);
  }

  Domain<Set> remainder(const State<Set>& state) const {
    Domain<Set> rest;
    for (const Domain<Set>& kind : mapping_.graphs.kinds) {
      const Set left = kind.left & state.inner.left & state.open;
      const Set right = kind.right & state.inner.right;
      if (left && right) rest.left |= left, rest.right |= right;
    }
    return rest;
  }

  Mapping<Set> mapping_;
  Remainders<Set> remainders_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
};

}  // namespace maxenum::pairs::edges
