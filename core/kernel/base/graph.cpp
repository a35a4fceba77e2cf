#include "base/graph.hpp"

#include <numeric>
#include <stdexcept>

namespace maxenum {

Graph::Graph(std::size_t nodes, std::span<const Node> ends, Direction direction) {
  if (nodes >= kNoNode) throw std::invalid_argument("too many nodes");
  if (std::ranges::any_of(ends, [&](Node end) { return end >= nodes; })) {
    throw std::invalid_argument("an edge names a node that the graph does not have");
  }
  const auto each_arc = [&](auto visit) {
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
      if (direction != Direction::backward) visit(ends[i], ends[i + 1]);
      if (direction != Direction::forward) visit(ends[i + 1], ends[i]);
    }
  };
  starts_.assign(nodes + 1, 0);
  each_arc([&](Node from, Node) { ++starts_[from + 1]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  targets_.resize(starts_.back());
  auto next = starts_;
  each_arc([&](Node from, Node to) { targets_[next[from]++] = to; });
  for (std::size_t node = 0; node < nodes; ++node) {
    const std::span list(targets_.data() + starts_[node], degree(node));
    if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
  }
}

Graph Graph::induced(std::span<const Node> order) const {
  std::vector<Node> rank(size(), kNoNode);
  for (Node i = 0; i < order.size(); ++i) rank[order[i]] = i;
  Graph result;
  result.starts_.reserve(order.size() + 1);
  for (Node node : order) {
    const auto kept =
        std::ranges::count_if(neighbours(node), [&](Node other) { return rank[other] != kNoNode; });
    result.starts_.push_back(result.starts_.back() + kept);
  }
  result.targets_.resize(result.starts_.back());
  // Writing each node into its neighbours' lists, in the new order, leaves every list sorted.
  auto next = result.starts_;
  for (Node i = 0; i < order.size(); ++i) {
    for (Node other : neighbours(order[i])) {
      if (rank[other] != kNoNode) result.targets_[next[rank[other]]++] = i;
    }
  }
  return result;
}

// The bucket method of Batagelj and Zaversnik.
Degeneracy degeneracy(const Graph& graph) {
  const Node nodes = graph.size();
  std::vector<Node> order(nodes), degree(nodes), place(nodes), bucket(std::size_t{nodes} + 2, 0);
  for (Node node = 0; node < nodes; ++node) {
    degree[node] = static_cast<Node>(graph.degree(node));
    ++bucket[degree[node] + 2];
  }
  std::partial_sum(bucket.begin(), bucket.end(), bucket.begin());
  for (Node node = 0; node < nodes; ++node) {
    place[node] = bucket[degree[node] + 1]++;
    order[place[node]] = node;
  }
  for (Node i = 0; i < nodes; ++i) {
    const Node node = order[i];
    for (Node other : graph.neighbours(node)) {
      if (degree[other] <= degree[node]) continue;
      const Node first = order[bucket[degree[other]--]++];
      std::swap(order[place[first]], order[place[other]]);
      std::swap(place[first], place[other]);
    }
  }
  return {std::move(order), std::move(degree)};
}

}  // namespace maxenum
