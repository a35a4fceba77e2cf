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

  // The undirected subgraph on `order`, in which node i is order[i].
  Graph induced(std::span<const Node> order) const;

 private:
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

Degeneracy degeneracy(const Graph& graph);

}  // namespace maxenum
