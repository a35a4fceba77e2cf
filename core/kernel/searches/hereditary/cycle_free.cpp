// Induced forests and bipartite sets. A node is blocked by a cycle through it, or an odd one.
#include "searches/hereditary/components.hpp"
#include "searches/hereditary/search.hpp"

namespace maxenum::hereditary {
namespace {

template <class Sets>
class CycleFree {
  using Set = typename Sets::Set;

 public:
  CycleFree(const Rows<Set>& links, bool only_odd)
      : components_(links.size()), only_odd_(only_odd) {}

  void add(State<Sets>& state, Node node) { state.drop(components_.add(state, node, only_odd_)); }

  // The cycle takes a new neighbour of the node, or joins the components of two that it has.
  Options<Set> blockers(State<Sets>& state, Node node) {
    const Set members = state.links[node] & state.chosen;
    const Set beside = state.links[node] & state.candidates;
    Set needed = members.count() > 1 ? beside | components_.joiners(state, members) : beside;
    const auto& live = state.live();
    for (const Node other : Set(needed)) {
      if (state.links[other].shared(live) + beside.has(other) < 2) needed.erase(other);
    }
    if (!members && needed) needed.erase(needed.last());
    return state.one_of(std::move(needed));
  }

  std::size_t most(const State<Sets>& state) const { return state.most_with_each_clique_giving(2); }

 private:
  Components<Sets> components_;
  bool only_odd_;
};

std::unique_ptr<Search> forests(const Problem& problem) {
  return node_search<CycleFree>(problem, false, sparse_first, false);
}

std::unique_ptr<Search> bipartite_sets(const Problem& problem) {
  return node_search<CycleFree>(problem, false, sparse_first, true);
}

const Registration forests_entry("induced_forest", "branch/1", forests);
const Registration bipartite_sets_entry("induced_bipartite", "branch/1", bipartite_sets);

}  // namespace
}  // namespace maxenum::hereditary
