// The part of a graph that a request can use, numbered in degeneracy order.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/graph.hpp"
#include "walks/branch/ranking.hpp"

namespace maxenum::branch {

// No node has more later neighbours than the graph's degeneracy, however many it has in all.
class RankedGraph {
 public:
  // Keeps the largest part of the eligible nodes in which each has `least_degree` neighbours.
  RankedGraph(const Graph& graph, const std::vector<bool>& eligible, std::size_t least_degree,
              Peeling peeling = Peeling::by_core);

  const Ranking& ranking() const { return ranking_; }

  // Each in rising order.
  std::span<const Rank> neighbours(Rank node) const { return graph_.neighbours(node); }
  std::span<const Rank> earlier(Rank node) const { return neighbours(node).first(earlier_[node]); }
  std::span<const Rank> later(Rank node) const { return neighbours(node).subspan(earlier_[node]); }

  bool adjacent(Rank one, Rank other) const {
    return std::ranges::binary_search(later(std::min(one, other)), std::max(one, other));
  }

  [[gnu::always_inline]] void prefetch_after(Rank root) const {
    graph_.prefetch_second_neighbours(root);
  }

 private:
  RankedGraph(const Graph& graph, std::vector<Node> order);

  Graph graph_;
  Ranking ranking_;
  std::vector<std::uint32_t> earlier_;
};

// By node: whether it is within `distance` of a centre. With no centres, all are.
std::vector<bool> within(const Graph& graph, Elements centres, int distance);

}  // namespace maxenum::branch
