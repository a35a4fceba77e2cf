// Adjacency lists, and the orders that searches number nodes by.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace maxenum {

using Node = std::uint32_t;
inline constexpr Node kNoNode = ~Node{0};

class Graph {
 public:
  enum class Direction { both, forward, backward };

  Graph() = default;
  // `ends` holds two nodes an edge, with no edge twice. Throws if one is not below `nodes`.
  Graph(std::size_t nodes, std::span<const Node> ends, Direction direction = Direction::both);

  Node size() const { return static_cast<Node>(starts_.size() - 1); }
  std::size_t degree(std::size_t node) const { return starts_[node + 1] - starts_[node]; }

  // In ascending order.
  std::span<const Node> neighbours(std::size_t node) const {
    return {targets_.data() + starts_[node], degree(node)};
  }

  // For undirected graphs.
  bool adjacent(std::size_t one, std::size_t other) const {
    if (degree(one) > degree(other)) std::swap(one, other);
    return std::ranges::binary_search(neighbours(one), static_cast<Node>(other));
  }

  // GCC drops a call that only prefetches, so these two are inlined.

  // For a loop over the nodes that reads the ends of their neighbours' lists, and stands at `node`.
  [[gnu::always_inline]] void prefetch_second_neighbours(std::size_t node) const {
    if (targets_.size() < kFewestUncached || node + 2 >= size()) return;
    const auto few = [&](std::size_t one) {
      return neighbours(one).first(std::min<std::size_t>(degree(one), 64));
    };
    for (const Node other : few(node + 2)) __builtin_prefetch(&starts_[other + 1]);
    for (const Node other : few(node + 1)) {
      __builtin_prefetch(&targets_[starts_[other + 1] - 1]);
      __builtin_prefetch(&targets_[starts_[other + 1] - std::min<std::size_t>(degree(other), 12)]);
    }
  }

  // For a loop over `order` that stands at `place`: asks the memory for the lists that come soon.
  [[gnu::always_inline]] void prefetch_ahead(std::span<const Node> order, std::size_t place) const {
    if (place + 16 >= order.size()) return;
    __builtin_prefetch(&starts_[order[place + 16]]);
    const std::span<const Node> list = neighbours(order[place + 8]);
    __builtin_prefetch(list.data());
    __builtin_prefetch(list.data() + list.size());
  }

  // The undirected subgraph on `order`, in which node i is order[i].
  Graph induced(std::span<const Node> order) const;

 private:
  static constexpr std::size_t kFewestUncached = 1 << 19;

  std::vector<std::size_t> starts_{0};
  std::vector<Node> targets_;
};

struct Degeneracy {
  // The order in which peeling by least core number removes the nodes. Stored checkpoints depend
  // on it, ties included.
  std::vector<Node> order;
  // By node: the greatest k whose k-core holds it. It never falls along `order`.
  std::vector<Node> core;
};

// `by_core` removes the nodes of one core in no useful order. `by_degree` always removes a node of
// least degree, which a colouring gains from (Matula and Beck's smallest-last order).
enum class Peeling { by_core, by_degree };

Degeneracy degeneracy(const Graph& graph, Peeling peeling = Peeling::by_core);

// The nodes of the graph's `least_degree`-core, in degeneracy order.
std::vector<Node> core_order(const Graph& graph, std::size_t least_degree = 0,
                             Peeling peeling = Peeling::by_core);

}  // namespace maxenum
