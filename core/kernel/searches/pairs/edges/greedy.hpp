// A large mapping to start from: short searches from the pairs of edges that look most alike.
#pragma once

#include "base/budget.hpp"
#include "searches/pairs/edges/tree.hpp"

namespace maxenum::pairs::edges {

// For each left edge its most alike partner, the best first.
template <class Set>
std::vector<Pair> likely_pairs(const EdgeTree<Set>& tree) {
  const auto& graphs = tree.mapping().graphs;
  std::vector<std::pair<int, Pair>> ranked;
  ranked.reserve(graphs.left.edges.size());
  for (unsigned edge : graphs.left.all) {
    auto& best = ranked.emplace_back(-1, Pair());
    const auto partners = tree.partners(tree.state(), edge);
    for (bool flipped : {false, true}) {
      for (unsigned partner : partners[flipped]) {
        const Pair pair{edge, partner, flipped};
        if (const int likeness = graphs.likeness(pair); likeness > best.first)
          best = {likeness, pair};
      }
    }
  }
  std::ranges::sort(ranked, {}, [](auto& one) { return std::pair(-one.first, one.second.left); });
  std::vector<Pair> pairs;
  for (const auto& [likeness, pair] : ranked) pairs.push_back(pair);
  return pairs;
}

// Empty if it finds none.
template <class Set>
Elements greedy_mapping(const EdgeGraphs<Set>& graphs, Rules rules, Budget& budget) {
  EdgeTree<Set> tree(graphs, rules);
  Elements best;
  std::size_t tried = 0;
  for (const Pair& start : likely_pairs(tree)) {
    tree.restart();
    if (!can_reach(tree.mapping(), tree.state(), best.size() + 1)) break;
    // The larger the answer, the more a good start saves.
    if (!best.empty() && tried++ > best.size() / 4) break;
    bool fresh = tree.descend(start);
    for (std::size_t steps = 6 * graphs.left.edges.size(); steps > 0 && tree.depth() > 0; --steps) {
      if (fresh && tree.state().size > best.size() && tree.at_solution())
        tree.mapping().list(tree.state(), best);
      fresh = false;
      if (tree.next(best.size() + 1)) {
        fresh = tree.descend(tree.choice());
      } else {
        tree.climb();
      }
    }
    if (budget.spent(1024)) break;
  }
  return best;
}

}  // namespace maxenum::pairs::edges
