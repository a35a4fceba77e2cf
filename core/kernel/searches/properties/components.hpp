// Union-find that also knows each node's side in a two-colouring of its component.
#pragma once

#include "base/graph.hpp"
#include "base/marks.hpp"

namespace maxenum::properties {

class Components {
 public:
  struct Place {
    Node root;
    bool side;
  };

  explicit Components(std::size_t nodes) : joined_(nodes), links_(nodes) {}

  void clear() { joined_.clear(); }

  Place find(Node node) {
    bool side = false;
    while (joined_[node]) {
      Place& link = links_[node];
      if (joined_[link.root]) link = {links_[link.root].root, link.side != links_[link.root].side};
      side ^= link.side;
      node = link.root;
    }
    return {node, side};
  }

  // Puts the two on opposite sides of one component.
  void join(Node one, Node other) {
    auto [low, high] = std::pair(find(one), find(other));
    if (low.root == high.root) return;
    if (low.root > high.root) std::swap(low, high);
    joined_.set(high.root);
    links_[high.root] = {low.root, low.side == high.side};
  }

 private:
  Marks joined_;
  std::vector<Place> links_;
};

}  // namespace maxenum::properties
