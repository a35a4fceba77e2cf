// Disjoint sets of nodes whose unions can be undone.
#pragma once

#include <utility>
#include <vector>

#include "base/graph.hpp"

namespace maxenum::edges {

class Partition {
 public:
  explicit Partition(Node size) : parts_(size), joined_(size) {
    for (Node node = 0; node < size; ++node) parts_[node] = {node, 1, 0, 0};
  }

  Node find(Node node) const {
    while (parts_[node].parent != node) node = parts_[node].parent;
    return node;
  }

  // A number on each part. A union keeps the greater.
  Node& label(Node root) { return parts_[root].label; }

  // Takes two different roots, and returns that of the union.
  Node join(Node one, Node other) {
    if (parts_[one].size < parts_[other].size) std::swap(one, other);
    Part &kept = parts_[one], &gone = parts_[other];
    gone.parent = one;
    gone.replaced_label = std::exchange(kept.label, std::max(kept.label, gone.label));
    kept.size += gone.size;
    joined_[unions_++] = other;
    return one;
  }

  Node unions() const { return unions_; }
  void undo(Node unions) {
    while (unions_ > unions) {
      const Node node = joined_[--unions_];
      Part &gone = parts_[node], &kept = parts_[gone.parent];
      kept.size -= gone.size;
      kept.label = gone.replaced_label;
      gone.parent = node;
    }
  }

 private:
  struct Part {
    Node parent, size, label, replaced_label;
  };

  std::vector<Part> parts_;
  std::vector<Node> joined_;
  Node unions_ = 0;
};

}  // namespace maxenum::edges
