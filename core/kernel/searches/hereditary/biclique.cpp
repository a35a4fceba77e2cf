// Induced bicliques of any graph. After the first edge every node that can join is adjacent to the
// chosen set, so only the near sets are kept up, and a step costs no more than the degrees.
#include "searches/hereditary/search.hpp"

namespace maxenum::hereditary {
namespace {

// The near nodes that are adjacent to the first chosen one are marked.
template <class Sets>
struct Biclique {
  using Set = typename Sets::Set;

  static constexpr bool kKeepsNearSets = true;

  explicit Biclique(const Rows<Set>&) {}

  void add(State<Sets>& state, Node node) const {
    const Set& row = state.links[node];
    const unsigned size = state.chosen.count();
    if (size > 2) {
      const Set unfit = against(state, node, Set(state.near_candidates) | Set(state.near_excluded));
      state.near_candidates -= unfit;
      state.near_excluded -= unfit;
      return;
    }
    if (size == 1) state.marked |= row;
    const Set fresh = size == 1 ? row : row - state.marked;
    state.near_candidates -= row;
    state.near_excluded -= row;
    state.near_candidates |= fresh & state.candidates;
    state.near_excluded |= fresh & state.excluded;
  }

  Options<Set> blockers(State<Sets>& state, Node node) const {
    Set ready(state.near_candidates);
    if (state.chosen.count() > 1) ready = against(state, node, ready);
    const unsigned width = ready.count();
    return {std::move(ready), true, width};
  }

  std::size_t most(const State<Sets>& state) const {
    const auto& joining = state.chosen.count() > 1 ? state.near_candidates : state.candidates;
    return state.chosen.count() + joining.count();
  }

  // Those that are adjacent to the node on its own side, or not adjacent on the other.
  static Set against(const State<Sets>& state, Node node, const Set& nodes) {
    const Set own = state.marked.has(node) ? nodes & state.marked : nodes - state.marked;
    return (own & state.links[node]) | (nodes - own - state.links[node]);
  }
};

std::unique_ptr<Search> bicliques(const Problem& problem) {
  return node_search<Biclique>(problem, true, sparse_first);
}

const Registration entry("biclique", "branch/1", bicliques);

}  // namespace
}  // namespace maxenum::hereditary
