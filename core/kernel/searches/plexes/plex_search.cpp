// K-plexes of at least 2k - 1 nodes.
#include "searches/plexes/plex_search.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/registry.hpp"
#include "searches/plexes/neighbourhood.hpp"
#include "searches/simd/instructions.hpp"

namespace maxenum::branch::plexes {
namespace {

// A solution, and whatever extends it, lies within distance 2 of each of its nodes.
std::vector<bool> eligible(const Graph& graph, const Filters& filters) {
  if (filters.contains_all.empty()) return within(graph, filters.contains_any, 2);
  const Element rarest = std::ranges::min(
      filters.contains_all, {}, [&](Element node) { return std::pair(graph.degree(node), node); });
  return within(graph, {rarest}, 2);
}

class PlexSearch final : public ForestSearch {
 public:
  PlexSearch(const Graph& graph, std::size_t k, const Filters& filters, bool small_components)
      : problem_{k,
                 filters,
                 {graph, eligible(graph, filters), small_components ? 0 : filters.min_size - k},
                 {},
                 {},
                 small_components} {
    problem_.required = ranking().mark(filters.contains_all);
    problem_.wanted = ranking().mark(filters.contains_any);
  }

  const Ranking& ranking() const override { return problem_.graph.ranking(); }
  std::unique_ptr<Forest> forest() const override { return instructions().plex_forest(problem_); }

 private:
  Problem problem_;
};

std::unique_ptr<Search> search(const maxenum::Problem& problem) {
  const std::size_t k = problem.number("k");
  if (k == 1) return make_search("clique", problem);
  Filters filters = problem.filters;
  // Any three connected nodes are a 2-plex, so a smaller connected one is maximal only as a
  // component. From 2k - 1 nodes on, every k-plex is connected.
  const bool small_components = problem.number("connected") && k == 2 && filters.min_size < 3;
  if (small_components) filters.min_size = 3;
  if (k == 0 || (filters.min_size + 1) / 2 < k)
    throw std::invalid_argument("branching needs k-plexes of at least 2k - 1 nodes");
  return std::make_unique<PlexSearch>(Graph(problem.nodes, problem.ends), k, filters,
                                      small_components);
}

const Registration entry("k_plex", "branch/1", search);

}  // namespace

std::size_t greedy_size(const Graph& graph, std::size_t k) {
  std::vector<Node> order = degeneracy(graph).order;
  std::ranges::reverse(order);
  std::vector<std::uint32_t> links(graph.size());  // To the members.
  std::vector<Node> members;
  for (const Node node : order) {
    const auto has_room = [&](Node member) {
      return members.size() - links[member] < k || graph.adjacent(member, node);
    };
    if (members.size() - links[node] >= k || !std::ranges::all_of(members, has_room)) continue;
    members.push_back(node);
    for (const Node neighbour : graph.neighbours(node)) ++links[neighbour];
  }
  return members.size();
}

}  // namespace maxenum::branch::plexes
