// A place in the tree: what is chosen, what may still be, and what is excluded.
#pragma once

#include "searches/hereditary/sets.hpp"

namespace maxenum::hereditary {

// The candidates to branch on next. None means that no solution is left.
template <class Set>
struct Options {
  Set nodes;
  // Whether every solution holds one of them. If not, the rule is asked again once they are tried.
  bool complete = false;
  // Roughly how many branches follow. The tree takes the options that have the fewest.
  unsigned width = 0;
};

template <class Flags>
struct Partition {
  Flags chosen;
  // Each of these can join the chosen set. One that no longer can is dropped from all the sets.
  Flags candidates, excluded;
  // For a connected property, those of each that are adjacent to the chosen set.
  Flags near_candidates, near_excluded;
  // For the rule's own use.
  Flags marked;
};

template <class Sets>
class State : public Partition<typename Sets::Flags> {
 public:
  using Set = typename Sets::Set;
  using Flags = typename Sets::Flags;
  using Saved = std::conditional_t<Sets::kSparse, Trail::Mark, Partition<Flags>>;

  State(Node size, const Rows<Set>& links, bool connected, Trail& trail)
      : Partition<Flags>{Sets::flags(size, trail), Sets::flags(size, trail),
                         Sets::flags(size, trail), Sets::flags(size, trail),
                         Sets::flags(size, trail), Sets::flags(size, trail)},
        links(links),
        connected(connected),
        trail(trail),
        seen_(size),
        gathered_(size) {}

  const Rows<Set> links;
  const bool connected;
  Trail& trail;

  // What a solution may hold, what can join the chosen set, and which of those are adjacent to it.
  auto live() const { return this->chosen | this->candidates; }
  auto open() const { return this->candidates | this->excluded; }
  auto near() const { return this->near_candidates | this->near_excluded; }
  // The candidates that can be chosen next, and the excluded nodes that must be blocked.
  const Flags& ready() const { return connected ? this->near_candidates : this->candidates; }
  const Flags& unblocked() const { return connected ? this->near_excluded : this->excluded; }

  // The neighbours of any of the nodes.
  Set around(const Set& nodes) {
    std::conditional_t<Sets::kSparse, Flags&, Flags> found = gathered_;
    found.clear();
    for (const Node node : nodes) found |= links[node];
    return Set(found);
  }

  void drop(const Set& nodes) {
    each_open([&](Flags& flags) { flags -= nodes; });
  }
  void keep_only(const Set& nodes) {
    each_open([&](Flags& flags) { flags &= nodes; });
  }

  // The options when every solution holds one of these candidates. A connected set grows along a
  // shortest way to them.
  Options<Set> one_of(Set nodes) {
    const unsigned width = nodes.count();
    if (!connected || width == 0 || !this->chosen) return {std::move(nodes), true, width};
    if (Set near = nodes & this->near_candidates) {
      const bool complete = near.count() == width;
      return {std::move(near), complete, width};
    }
    return towards(std::move(nodes));
  }

  // A bound on the size of a solution, from a cover of the candidates by cliques.
  std::size_t most_with_each_clique_giving(unsigned share) const {
    std::size_t total = this->chosen.count();
    if (Sets::kSparse && this->candidates.count() > kMostCovered)
      return total + this->candidates.count();
    for (Set rest(this->candidates); rest;) {
      unsigned size = 0;
      for (Set common = rest; common; ++size) {
        const Node node = common.first();
        rest.erase(node);
        common = links[node] & common;
      }
      total += std::min(size, share);
    }
    return total;
  }

  Saved save() const {
    if constexpr (Sets::kSparse) {
      return trail.mark();
    } else {
      return *this;
    }
  }

  void restore(const Saved& saved) {
    if constexpr (Sets::kSparse) {
      trail.undo(saved);
    } else {
      static_cast<Saved&>(*this) = saved;
    }
  }

 private:
  static constexpr unsigned kMostCovered = 1024;

  void each_open(auto change) {
    change(this->candidates);
    change(this->excluded);
    if (!connected) return;
    change(this->near_candidates);
    change(this->near_excluded);
  }

  Options<Set> towards(Set layer) {
    unsigned width = layer.count();
    seen_.clear();
    for (; layer; ++width) {
      seen_ |= layer;
      layer = (around(layer) & this->candidates) - seen_;
      if (Set near = layer & this->near_candidates) return {std::move(near), false, width + 1};
    }
    return {};
  }

  Flags seen_, gathered_;
};

}  // namespace maxenum::hereditary
