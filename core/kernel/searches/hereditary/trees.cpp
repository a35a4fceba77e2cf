// Induced trees, paths and connected bipartite sets. The chosen set is connected, so only a node's
// own neighbours in it decide whether it closes a cycle.
#include "searches/hereditary/search.hpp"

namespace maxenum::hereditary {
namespace {

template <class Sets>
class InducedTree {
  using Set = typename Sets::Set;

 public:
  InducedTree(const Rows<Set>&, bool path) : path_(path) {}

  void add(State<Sets>& state, Node node) const {
    state.drop(state.links[node] & state.near());
    if (!path_ || state.chosen.count() < 3) return;
    state.drop(state.links[(state.links[node] & state.chosen).first()]);
  }

  Options<Set> blockers(State<Sets>& state, Node node) const {
    Set needed = state.links[node] & state.candidates;
    if (path_) needed |= state.links[(state.links[node] & state.chosen).first()] & state.candidates;
    return state.one_of(std::move(needed));
  }

  std::size_t most(const State<Sets>& state) const { return state.most_with_each_clique_giving(2); }

 private:
  bool path_;
};

// The chosen and the adjacent nodes of one side are marked.
template <class Sets>
struct ConnectedBipartite {
  using Set = typename Sets::Set;

  explicit ConnectedBipartite(const Rows<Set>&) {}

  void add(State<Sets>& state, Node node) const {
    const Set near = state.links[node] & state.near();
    const bool marked = state.marked.has(node);
    state.drop(marked ? near & state.marked : near - state.marked);
    if (!marked) state.marked |= state.links[node] & state.open();
  }

  Options<Set> blockers(State<Sets>& state, Node node) const {
    const Set near = state.links[node] & state.near_candidates;
    const Set opposite = state.marked.has(node) ? near - state.marked : near & state.marked;
    return state.one_of((state.links[node] & state.candidates) - opposite);
  }

  std::size_t most(const State<Sets>& state) const { return state.most_with_each_clique_giving(2); }
};

std::unique_ptr<Search> trees(const Problem& problem) {
  return node_search<InducedTree>(problem, true, sparse_first, false);
}

std::unique_ptr<Search> paths(const Problem& problem) {
  return node_search<InducedTree>(problem, true, dense_first, true);
}

std::unique_ptr<Search> bipartite_sets(const Problem& problem) {
  return node_search<ConnectedBipartite>(problem, true, sparse_first);
}

const Registration trees_entry("induced_tree", "branch/1", trees);
const Registration paths_entry("induced_path", "branch/1", paths);
const Registration bipartite_sets_entry("connected_bipartite", "branch/1", bipartite_sets);

}  // namespace
}  // namespace maxenum::hereditary
