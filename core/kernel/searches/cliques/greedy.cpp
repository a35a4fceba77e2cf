#include "searches/cliques/greedy.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "base/scores.hpp"
#include "searches/cliques/local_search.hpp"

namespace maxenum::branch::cliques {
namespace {

// Swaps for each pair of nodes that may be in a solution together, up to a few milliseconds.
std::int64_t swap_work(std::uint64_t pairs) { return 50 * std::min<std::uint64_t>(pairs, 80'000); }

bool excluded(const Filters& filters, Node node) {
  return std::ranges::binary_search(filters.excludes, node);
}

// The best clique that swaps find among the last candidates, as far as a third of their pairs are
// edges.
std::vector<Rank> dense_clique(const RankedGraph& graph, std::span<const Rank> candidates,
                               const Filters& filters) {
  constexpr std::size_t kMostNodes = 1024;
  std::vector<Rank> nodes;
  std::vector<Node> conflicts;
  std::vector<double> weights;
  for (const Rank node : candidates | std::views::reverse | std::views::take(kMostNodes)) {
    const auto size = static_cast<Node>(nodes.size());
    const std::span<const Rank> later = graph.later(node);
    auto next = later.rbegin();
    for (Node other = 0; other < size; ++other) {
      while (next != later.rend() && *next > nodes[other]) ++next;
      if (next == later.rend() || *next != nodes[other])
        conflicts.insert(conflicts.end(), {other, size});
    }
    nodes.push_back(node);
    weights.push_back(filters.scores ? filters.scores->ceiling(graph.ranking().node(node)) : 1);
    if (size > 8 && 3 * conflicts.size() > 2 * size * size) break;
  }
  const std::size_t edges = (nodes.size() * nodes.size() - conflicts.size()) / 2;
  const std::vector<bool> chosen =
      heavy_independent_set(Graph(nodes.size(), conflicts), weights,
                            std::vector<bool>(nodes.size(), true), swap_work(edges));
  std::vector<Rank> clique;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    if (chosen[i]) clique.push_back(nodes[i]);
  return clique;
}

}  // namespace

std::vector<Node> greedy_clique(const RankedGraph& graph, const Filters& filters) {
  const Ranking& ranking = graph.ranking();
  const auto unwanted = [&](Rank rank) { return excluded(filters, ranking.node(rank)); };
  std::vector<Rank> seed, candidates;
  for (const Element node : filters.contains_any) {
    const Rank rank = ranking.rank(node);
    if (rank != Ranking::kAbsent && !unwanted(rank) && (seed.empty() || rank > seed[0]))
      seed = {rank};
  }
  if (seed.empty()) {
    candidates.resize(ranking.size());
    std::iota(candidates.begin(), candidates.end(), 0);
  } else {
    candidates.assign(graph.neighbours(seed[0]).begin(), graph.neighbours(seed[0]).end());
  }
  std::erase_if(candidates, unwanted);
  std::vector<Rank> clique = dense_clique(graph, candidates, filters);
  clique.insert(clique.end(), seed.begin(), seed.end());
  if (clique.empty()) return {};
  for (const Rank node : graph.neighbours(clique[0]) | std::views::reverse) {
    const auto adjacent = [&](Rank member) { return graph.adjacent(member, node); };
    if (std::ranges::all_of(clique, adjacent)) clique.push_back(node);
  }
  for (Rank& member : clique) member = ranking.node(member);
  return clique;
}

std::vector<Node> greedy_independent_set(const Graph& graph, const Filters& filters) {
  std::vector<bool> allowed(graph.size(), true);
  const auto require = [&](Element node) {
    for (const Node other : graph.neighbours(node)) allowed[other] = false;
  };
  for (const Element node : filters.excludes) allowed[node] = false;
  for (const Element node : filters.contains_all) require(node);
  const auto wanted = std::ranges::min_element(filters.contains_any, {}, [&](Element node) {
    return std::pair(!allowed[node], graph.degree(node));
  });
  if (wanted != filters.contains_any.end()) require(*wanted);

  std::vector<double> weights(graph.size(), 1);
  std::uint64_t ends = 0;
  for (Node node = 0; node < graph.size(); ++node) {
    if (filters.scores) weights[node] = filters.scores->weight(node);
    ends += graph.degree(node);
  }
  const std::uint64_t nodes = graph.size();
  const std::vector<bool> chosen = heavy_independent_set(
      graph, weights, allowed, swap_work((nodes * nodes - ends) / 2) + 2 * (nodes + ends));
  std::vector<Node> set;
  for (Node node = 0; node < graph.size(); ++node) {
    if (chosen[node]) {
      set.push_back(node);
    } else if (std::ranges::none_of(graph.neighbours(node),
                                    [&](Node one) { return chosen[one]; })) {
      return {};  // A node that is not allowed could be added.
    }
  }
  return set;
}

}  // namespace maxenum::branch::cliques
