#include "walks/branch/ranked_graph.hpp"

#include <utility>

namespace maxenum::branch {
namespace {

std::vector<Node> eligible_core(const Graph& graph, const std::vector<bool>& eligible,
                                std::size_t least_degree, Peeling peeling) {
  if (std::ranges::find(eligible, false) == eligible.end())
    return core_order(graph, least_degree, peeling);
  std::vector<Node> nodes;
  for (Node node = 0; node < graph.size(); ++node)
    if (eligible[node]) nodes.push_back(node);
  std::vector<Node> order = core_order(graph.induced(nodes), least_degree, peeling);
  for (Node& node : order) node = nodes[node];
  return order;
}

}  // namespace

RankedGraph::RankedGraph(const Graph& graph, const std::vector<bool>& eligible,
                         std::size_t least_degree, Peeling peeling)
    : RankedGraph(graph, eligible_core(graph, eligible, least_degree, peeling)) {}

RankedGraph::RankedGraph(const Graph& graph, std::vector<Node> order)
    : graph_(graph.induced(order)), ranking_(std::move(order), graph.size()) {
  earlier_.reserve(graph_.size());
  for (Rank node = 0; node < graph_.size(); ++node) {
    const std::span<const Rank> list = neighbours(node);
    earlier_.push_back(std::ranges::lower_bound(list, node) - list.begin());
  }
}

std::vector<bool> within(const Graph& graph, Elements centres, int distance) {
  std::vector<bool> reached(graph.size(), centres.empty());
  for (const Element centre : centres) reached[centre] = true;
  for (; distance > 0; --distance) {
    for (const Element node : std::exchange(centres, {})) {
      for (const Node neighbour : graph.neighbours(node)) {
        if (!reached[neighbour]) centres.push_back(neighbour);
        reached[neighbour] = true;
      }
    }
  }
  return reached;
}

}  // namespace maxenum::branch
