// A graph whose edges are the elements, numbered so that each node follows some of its neighbours.
#pragma once

#include "base/registry.hpp"

namespace maxenum::edges {

struct Link {
  Node node, edge;
};

struct Edge {
  Node earlier, later;
  bool required = false, excluded = false;
  double ceiling = 0;  // The most that it adds to a score.
};

class Network {
 public:
  // Nodes without edges are left out. The next node has the most neighbours among the earlier ones.
  explicit Network(const Problem& problem);

  Node size() const { return static_cast<Node>(starts_.size() - 1); }
  // By rising node.
  std::span<const Link> links(Node node) const {
    return {links_.data() + starts_[node], links_.data() + starts_[node + 1]};
  }
  // By edge: whether it lies on no cycle.
  std::vector<bool> bridges() const;

  Filters filters;
  std::vector<Edge> edges;

 private:
  std::vector<std::size_t> starts_;
  std::vector<Link> links_;
};

}  // namespace maxenum::edges
