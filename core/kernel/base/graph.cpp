#include "base/graph.hpp"

#include <numeric>
#include <stdexcept>
#include <utility>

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
    const auto is_kept = [&](Node other) { return rank[other] != kNoNode; };
    const std::size_t kept =
        order.size() == size() ? degree(node) : std::ranges::count_if(neighbours(node), is_kept);
    result.starts_.push_back(result.starts_.back() + kept);
  }
  result.targets_.resize(result.starts_.back());
  // Writing each node into its neighbours' lists, in the new order, leaves every list sorted.
  auto next = result.starts_;
  for (Node i = 0; i < order.size(); ++i) {
    prefetch_ahead(order, i);
    for (Node other : neighbours(order[i])) {
      if (rank[other] != kNoNode) result.targets_[next[rank[other]]++] = i;
    }
  }
  return result;
}

// The bucket method of Batagelj and Zaversnik.
Degeneracy degeneracy(const Graph& graph, Peeling peeling) {
  struct State {
    Node degree, place;
  };
  const Node nodes = graph.size();
  std::vector<State> states(nodes);
  std::size_t most = 0;
  for (Node node = 0; node < nodes; ++node) most = std::max(most, graph.degree(node));
  std::vector<Node> order(nodes), core(nodes), bucket(most + 3, 0);
  for (Node node = 0; node < nodes; ++node) ++bucket[graph.degree(node) + 2];
  std::partial_sum(bucket.begin(), bucket.end(), bucket.begin());
  for (Node node = 0; node < nodes; ++node) {
    const auto degree = static_cast<Node>(graph.degree(node));
    states[node] = {degree, bucket[degree + 1]++};
    order[states[node].place] = node;
  }
  for (Node i = 0, deepest = 0; i < nodes; ++i) {
    graph.prefetch_ahead(order, i);
    if (nodes - i > 2)
      for (const Node other : graph.neighbours(order[i + 2])) __builtin_prefetch(&states[other]);
    const Node node = order[i];
    Node floor = std::exchange(states[node].degree, 0);
    core[node] = deepest = std::max(deepest, floor);
    if (peeling == Peeling::by_degree) bucket[std::exchange(floor, 0)] = i + 1;
    for (const Node other : graph.neighbours(node)) {
      State& state = states[other];
      if (state.degree <= floor) continue;
      const Node place = bucket[state.degree--]++, first = order[place];
      order[states[first].place = state.place] = first;
      order[state.place = place] = other;
    }
  }
  return {std::move(order), std::move(core)};
}

std::vector<Node> core_order(const Graph& graph, std::size_t least_degree, Peeling peeling) {
  Degeneracy peeled = degeneracy(graph, peeling);
  const auto outside = [&](Node node) { return peeled.core[node] < least_degree; };
  peeled.order.erase(peeled.order.begin(), std::ranges::partition_point(peeled.order, outside));
  return std::move(peeled.order);
}

}  // namespace maxenum
