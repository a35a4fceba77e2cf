#include "searches/hereditary/request.hpp"

#include <numeric>

#include "base/scores.hpp"

namespace maxenum::hereditary {

Request::Request(std::size_t elements, std::vector<Node> nodes, const Filters& filters,
                 bool connected)
    : order(std::move(nodes)), connected(connected) {
  std::vector<Node> rank(elements, kNoNode);
  for (Node node = 0; node < order.size(); ++node) rank[order[node]] = node;
  const auto ranked = [&](const Elements& named) {
    std::vector<Node> present;
    for (const Element element : named) {
      if (element < elements && rank[element] != kNoNode) present.push_back(rank[element]);
    }
    std::ranges::sort(present);
    return present;
  };
  contains_all = ranked(filters.contains_all);
  contains_any = ranked(filters.contains_any);
  excludes = ranked(filters.excludes);
  impossible = contains_all.size() < filters.contains_all.size() ||
               contains_any.empty() != filters.contains_any.empty();
  if (!filters.scores) return;
  for (const Node element : order) ceilings.push_back(filters.scores->ceiling(element));
}

std::vector<Node> sparse_first(const Graph& graph) {
  std::vector<Node> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Node node) { return graph.degree(node); });
  return order;
}

std::vector<Node> dense_first(const Graph& graph) {
  std::vector<Node> order = sparse_first(graph);
  std::ranges::reverse(order);
  return order;
}

}  // namespace maxenum::hereditary
