#include "searches/cliques/best/roots.hpp"

#include <algorithm>

#include "base/scores.hpp"

namespace maxenum::branch::cliques {

Roots::Roots(const Compatibility& graph, const Filters& filters)
    : graph(graph), filters(filters), excluded(graph.ranking().mark(filters.excludes)) {
  colour_and_order();
  if (!filters.scores) return;
  for (Rank rank = 0; rank < graph.ranking().size(); ++rank)
    weights.push_back(filters.scores->weight(graph.ranking().node(rank)));
  ceilings_ = weights;
  if (graph.has_edges() && !filters.scores->additive()) weigh_edges();
}

Roots::Bound Roots::by_colours(std::span<const Rank> nodes, Scratch& scratch, auto value) const {
  scratch.heaviest.resize(colour_count_, -1);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    double& heaviest = scratch.heaviest[colours_[nodes[i]]];
    heaviest = std::max(heaviest, std::max(value(i), 0.0));
  }
  Bound bound;
  for (const Rank node : nodes) {
    const double heaviest = std::exchange(scratch.heaviest[colours_[node]], -1);
    bound.size += heaviest >= 0;
    bound.score += std::max(heaviest, 0.0);
  }
  return bound;
}

// Each node, from the last, takes the first colour that no later neighbour has.
void Roots::colour_and_order() {
  const Rank size = graph.ranking().size();
  colours_.resize(size);
  std::vector<Rank> scratch, taken_for(1, size), degrees(size);
  for (Rank node = size; node-- > 0;) {
    const std::span<const Rank> later = graph.later(node, scratch);
    degrees[node] = static_cast<Rank>(later.size());
    for (const Rank other : later) taken_for[colours_[other]] = node;
    while (taken_for[colours_[node]] == node) ++colours_[node];
    if (colours_[node] + 1 == taken_for.size()) taken_for.push_back(size);
  }
  colour_count_ = static_cast<std::uint32_t>(taken_for.size());

  std::vector<Rank> core_starts;
  for (Rank node = 0; node < size; ++node)
    if (node == 0 || degrees[node] > degrees[core_starts.back()]) core_starts.push_back(node);
  order.reserve(size);
  for (Rank end = size; !core_starts.empty(); core_starts.pop_back()) {
    for (Rank node = core_starts.back(); node < end; ++node)
      if (excluded.empty() || !excluded[node]) order.push_back(node);
    end = core_starts.back();
  }
}

void Roots::weigh_edges() {
  const Ranking& ranking = graph.ranking();
  std::vector<double> by_node(ranking.node_count());
  Scratch scratch;
  for (Rank rank = 0; rank < ranking.size(); ++rank) {
    edge_starts_.push_back(edge_weights_.size());
    const auto partners = filters.scores->partners(ranking.node(rank));
    const std::span<const Rank> later = graph.later(rank, scratch.later);
    for (const auto& partner : partners) by_node[partner.item] = partner.weight;
    for (const Rank other : later) edge_weights_.push_back(by_node[ranking.node(other)]);
    for (const auto& partner : partners) by_node[partner.item] = 0;
    const double* edges = edge_weights(rank);
    ceilings_[rank] += by_colours(later, scratch, [&](std::size_t i) { return edges[i]; }).score;
  }
}

bool Roots::promising(Rank root, const Sink& sink, Scratch& scratch, std::uint64_t& work) const {
  const std::span<const Rank> later = graph.later(root, scratch.later);
  work += later.size();
  if (later.size() + 1 < sink.min_size()) return false;
  const auto ceiling = [&](Rank node) { return ceilings_.empty() ? 0 : ceilings_[node]; };
  const Bound bound = by_colours(later, scratch, [&](std::size_t i) { return ceiling(later[i]); });
  return bound.size + 1 >= sink.min_size() && sink.wants_score(ceiling(root) + bound.score);
}

}  // namespace maxenum::branch::cliques
