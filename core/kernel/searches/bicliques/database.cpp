#include "searches/bicliques/database.hpp"

#include <array>
#include <stdexcept>

namespace maxenum::bicliques {
namespace {

// Each node's neighbours that can be in a solution, or 0 if it cannot itself. A solution with a
// required node has its other side among that node's neighbours.
std::vector<Node> useful_degrees(const Graph& graph, std::span<const Node> sides,
                                 std::array<std::size_t, 2> least, const Filters& filters) {
  std::vector<Node> degrees(graph.size()), near(graph.size()), dropped;
  std::array<Node, 2> required{};
  for (const Element node : filters.contains_all) {
    ++required[sides[node]];
    for (const Node other : graph.neighbours(node)) ++near[other];
  }
  const auto keeps = [&](Node node) {
    return degrees[node] >= std::max<std::size_t>(least[!sides[node]], 1);
  };
  for (Node node = 0; node < graph.size(); ++node) {
    degrees[node] = near[node] == required[!sides[node]] ? graph.degree(node) : 0;
    if (!keeps(node)) degrees[node] = 0, dropped.push_back(node);
  }
  for (std::size_t head = 0; head < dropped.size(); ++head) {
    for (const Node other : graph.neighbours(dropped[head])) {
      if (degrees[other] > 0 && (--degrees[other], !keeps(other)))
        degrees[other] = 0, dropped.push_back(other);
    }
  }
  const auto is_dropped = [&](Element node) { return degrees[node] == 0; };
  if (std::ranges::any_of(filters.contains_all, is_dropped)) std::ranges::fill(degrees, 0);
  return degrees;
}

}  // namespace

std::optional<std::vector<Node>> cheaper_sides(const Graph& graph) {
  std::vector<Node> sides(graph.size(), kNoNode), component;
  for (Node start = 0; start < graph.size(); ++start) {
    if (sides[start] != kNoNode) continue;
    std::uint64_t pairs[2] = {0, 0};
    sides[start] = 0;
    component.assign(1, start);
    for (std::size_t head = 0; head < component.size(); ++head) {
      const Node node = component[head];
      pairs[sides[node]] += graph.degree(node) * graph.degree(node);
      for (const Node other : graph.neighbours(node)) {
        if (sides[other] == sides[node]) return std::nullopt;
        if (sides[other] == kNoNode) sides[other] = !sides[node], component.push_back(other);
      }
    }
    if (pairs[0] > pairs[1])
      for (const Node node : component) sides[node] ^= 1;
  }
  return sides;
}

Database::Database(const Problem& problem) {
  const Graph graph(problem.nodes, problem.ends);
  const std::array<std::size_t, 2> least{problem.number("min_left"), problem.number("min_right")};
  std::optional<std::vector<Node>> sides = cheaper_sides(graph);
  if (!sides) throw std::invalid_argument("the graph has no two sides");
  const bool given = least[0] > 0 || least[1] > 0;
  if (given) sides->assign(problem.array("sides").begin(), problem.array("sides").end());
  const std::vector<Node> degrees = useful_degrees(graph, *sides, least, problem.filters);

  std::uint64_t pairs[2] = {0, 0};
  for (Node node = 0; node < graph.size(); ++node) {
    const Node side = (*sides)[node];
    pairs[side] += std::uint64_t{degrees[node]} * degrees[node];
    if (graph.degree(node) == 0 && least[side] <= 1 && least[!side] == 0) isolated.push_back(node);
  }
  const Node item_side = !given || pairs[0] <= pairs[1];
  min_items = std::max<std::size_t>(least[item_side], 1);
  min_support = std::max<std::size_t>(least[!item_side], 1);

  Table plain;
  std::vector<Node> transactions;
  for (Node node = 0; node < graph.size(); ++node) {
    if (degrees[node] > 0)
      ((*sides)[node] == item_side ? plain.items : transactions).push_back(node);
  }
  std::ranges::stable_sort(plain.items, {}, [&](Node item) { return degrees[item]; });
  plain.rows.collect(graph.size(), [&](auto add) {
    for (Node column = 0; column < plain.columns(); ++column)
      for (const Node node : graph.neighbours(plain.items[column])) add(node, column);
  });
  plain.weights.assign(graph.size(), 1);

  std::uint64_t work = 0;
  Shared shared{lanes(), min_support, {}, work};
  Reducer reducer(shared, plain.columns());
  const Part all{plain, transactions, 0, kNoNode};
  whole = reducer.close(all, 0);
  reducer.reduce(all, table);
  if (table.rows.size() > 0 && Matrix::suits(table)) {
    matrix.emplace().assign(table);
  } else {
    table.index();
  }
}

}  // namespace maxenum::bicliques
