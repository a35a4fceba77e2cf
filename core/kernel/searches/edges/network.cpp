#include "searches/edges/network.hpp"

#include <numeric>

#include "base/scores.hpp"

namespace maxenum::edges {
namespace {

// Tarjan and Yannakakis's maximum cardinality search. Returns each node's place.
std::vector<Node> places_of(const Graph& graph, Node& placed) {
  std::vector<Node> places(graph.size(), kNoNode), earlier(graph.size());
  std::vector<std::vector<Node>> waiting(1);
  for (Node node = graph.size(); node-- > 0;)
    if (graph.degree(node) > 0) waiting[0].push_back(node);
  for (placed = 0; !waiting.empty();) {
    if (waiting.back().empty()) {
      waiting.pop_back();
      continue;
    }
    const Node node = waiting.back().back();
    waiting.back().pop_back();
    if (places[node] != kNoNode) continue;
    places[node] = placed++;
    for (const Node other : graph.neighbours(node)) {
      if (places[other] != kNoNode) continue;
      if (++earlier[other] >= waiting.size()) waiting.resize(earlier[other] + 1);
      waiting[earlier[other]].push_back(other);
    }
  }
  return places;
}

}  // namespace

Network::Network(const Problem& problem) : filters(problem.filters) {
  Node size;
  const std::vector<Node> places = places_of(Graph(problem.nodes, problem.ends), size);
  starts_.assign(size + 2, 0);
  for (std::size_t edge = 0; edge < problem.ends.size() / 2; ++edge) {
    const auto [u, v] =
        std::minmax(places[problem.ends[2 * edge]], places[problem.ends[2 * edge + 1]]);
    edges.push_back({u, v, false, false, filters.scores ? filters.scores->ceiling(edge) : 0});
    ++starts_[u + 2], ++starts_[v + 2];
  }
  for (const Element edge : filters.contains_all) edges.at(edge).required = true;
  for (const Element edge : filters.excludes) edges.at(edge).excluded = true;
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  links_.resize(2 * edges.size());
  for (Node edge = 0; edge < edges.size(); ++edge) {
    links_[starts_[edges[edge].earlier + 1]++] = {edges[edge].later, edge};
    links_[starts_[edges[edge].later + 1]++] = {edges[edge].earlier, edge};
  }
  starts_.pop_back();
  for (Node node = 0; node < size; ++node)
    std::ranges::sort(&links_[starts_[node]], links_.data() + starts_[node + 1], {}, &Link::node);
}

std::vector<bool> Network::bridges() const {
  struct Visit {
    Link from;
    std::size_t next;
  };
  std::vector<bool> found(edges.size());
  std::vector<Node> entered(size()), highest_reached(size());
  std::vector<Visit> path;
  Node time = 0;
  const auto enter = [&](Link link) {
    entered[link.node] = highest_reached[link.node] = ++time;
    path.push_back({link, starts_[link.node]});
  };
  for (Node root = 0; root < size(); ++root) {
    if (entered[root] == 0) enter({root, kNoNode});
    while (!path.empty()) {
      const auto [node, edge] = path.back().from;
      if (path.back().next < starts_[node + 1]) {
        const Link link = links_[path.back().next++];
        if (entered[link.node] == 0) {
          enter(link);
        } else if (link.edge != edge) {
          highest_reached[node] = std::min(highest_reached[node], entered[link.node]);
        }
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      found[edge] = highest_reached[node] == entered[node];
      Node& above = highest_reached[path.back().from.node];
      above = std::min(above, highest_reached[node]);
    }
  }
  return found;
}

}  // namespace maxenum::edges
