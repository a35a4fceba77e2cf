// Sets in which each member has at most so many conflicts. For bounded degree a conflict is an
// edge, and for a k-plex it is a missing one.
#include "searches/hereditary/search.hpp"

namespace maxenum::hereditary {
namespace {

template <class Sets, bool kNeighboursConflict>
class BoundedConflicts {
  using Set = typename Sets::Set;
  using Flags = typename Sets::Flags;

 public:
  BoundedConflicts(const Rows<Set>& links, std::size_t most)
      : most_(static_cast<unsigned>(std::min<std::size_t>(most, links.size()))) {}

  void add(State<Sets>& state, Node node) const {
    const auto close_if_full = [&](Node member) {
      if (count(state, member, state.chosen) < most_) return;
      kNeighboursConflict ? state.drop(state.links[member]) : state.keep_only(state.links[member]);
    };
    close_if_full(node);
    for (const Node member : among(state, node, state.chosen)) close_if_full(member);
    if (state.chosen.count() <= most_) return;
    if (!kNeighboursConflict && Sets::kSparse && state.chosen.count() == most_ + 1)
      return state.keep_only(state.around(Set(state.chosen)));
    Set over;
    for (const Node other :
         among(state, node, state.candidates) | among(state, node, state.excluded)) {
      if (count(state, other, state.chosen) > most_) over.insert(other);
    }
    state.drop(over);
  }

  // The node gets too many conflicts, or one with a member that has its fill.
  Options<Set> blockers(State<Sets>& state, Node node) const {
    const Set members = among(state, node, state.chosen);
    Set needed, harmless;
    for (const Node member : members) {
      const unsigned lacking = most_ - count(state, member, state.chosen);
      needed |= one_of_any(lacking, among(state, member, state.candidates) - needed);
    }
    for (const Node other : among(state, node, state.candidates) - needed) {
      const unsigned reach =
          count(state, other, state.chosen) + count(state, other, state.candidates);
      (reach >= most_ ? needed : harmless).insert(other);
    }
    return state.one_of(needed | one_of_any(most_ + 1 - members.count(), harmless));
  }

  // Of a member's conflicts, only as many can join as it has room for.
  std::size_t most(const State<Sets>& state) const {
    if (kNeighboursConflict) return state.most_with_each_clique_giving(most_ + 1);
    std::size_t total = state.chosen.count();
    Set rest(state.candidates);
    for (const Node member : Set(state.chosen)) {
      const unsigned room = most_ - count(state, member, state.chosen);
      if (rest.count() - rest.shared(state.links[member]) <= room) continue;
      total += room;
      rest &= state.links[member];
    }
    return total + rest.count();
  }

 private:
  static Set among(const State<Sets>& state, Node node, const Flags& nodes) {
    if (kNeighboursConflict) return state.links[node] & nodes;
    Set found = Set(nodes) - state.links[node];
    found.erase(node);
    return found;
  }

  static unsigned count(const State<Sets>& state, Node node, const Flags& nodes) {
    const unsigned adjacent = state.links[node].shared(nodes);
    return kNeighboursConflict ? adjacent : nodes.count() - nodes.has(node) - adjacent;
  }

  // The fewest of the nodes such that any `size` of them hold one.
  static Set one_of_any(unsigned size, Set nodes) {
    for (; size > 1 && nodes; --size) nodes.erase(nodes.last());
    return nodes;
  }

  unsigned most_;
};

template <class Sets>
using BoundedDegree = BoundedConflicts<Sets, true>;
template <class Sets>
using Plex = BoundedConflicts<Sets, false>;

std::unique_ptr<Search> bounded_degree(const Problem& problem) {
  const bool connected = problem.number("connected");
  return node_search<BoundedDegree>(problem, connected, connected ? dense_first : sparse_first,
                                    problem.number("degree"));
}

std::unique_ptr<Search> plexes(const Problem& problem) {
  return node_search<Plex>(problem, problem.number("connected"), sparse_first,
                           problem.number("k") - 1);
}

const Registration bounded_degree_entry("bounded_degree", "branch/1", bounded_degree);
const Registration plexes_entry("k_plex", "branch/2", plexes);

}  // namespace
}  // namespace maxenum::hereditary
