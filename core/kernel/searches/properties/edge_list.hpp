// A graph whose edges are the elements.
#pragma once

#include <numeric>

#include "searches/properties/assemble.hpp"

namespace maxenum::properties {

class EdgeList {
 public:
  // Edge i is the problem's edge order[i].
  EdgeList(const Problem& problem, std::span<const Node> order) : nodes_(problem.nodes) {
    std::vector<Node> incidences;
    for (Node id = 0; id < order.size(); ++id) {
      for (Node end : problem.ends.subspan(2 * std::size_t{order[id]}, 2)) {
        ends_.push_back(end);
        incidences.insert(incidences.end(), {end, id});
      }
    }
    incident_ = Graph(std::max(nodes_, order.size()), incidences, Graph::Direction::forward);
  }

  std::size_t nodes() const { return nodes_; }
  Id size() const { return ends_.size() / 2; }
  std::pair<Node, Node> ends(Id edge) const { return {ends_[2 * edge], ends_[2 * edge + 1]}; }
  Node other_end(Id edge, Node end) const { return ends_[2 * edge] ^ ends_[2 * edge + 1] ^ end; }
  // In ascending order.
  std::span<const Node> incident(Node node) const { return incident_.neighbours(node); }

 private:
  std::size_t nodes_;
  std::vector<Node> ends_;
  Graph incident_;
};

// A search over the edges, numbered in the order of their names.
template <class Make>
std::unique_ptr<Search> edge_search(const Problem& problem, Kind kind, Make make) {
  std::vector<Node> order(problem.ends.size() / 2);
  std::iota(order.begin(), order.end(), 0);
  Layout layout(order.size(), order, problem.filters, kind);
  const auto edges = std::make_shared<const EdgeList>(problem, layout.order);
  return assemble(std::move(layout), problem.basic(), [=] { return make(*edges); });
}

}  // namespace maxenum::properties
