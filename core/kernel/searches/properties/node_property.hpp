// What most properties of nodes start from: the graph, and who is in the set.
#pragma once

#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::properties {

class NodeProperty : public Property {
 public:
  explicit NodeProperty(const Graph& graph) : graph_(graph), inside_(graph.size()) {}

  Id size() const override { return graph_.size(); }
  void clear() override { inside_.clear(); }
  void add(Id node) override { inside_.set(node); }
  std::uint64_t work() const override { return 16 * size(); }

 protected:
  // The first of the node's neighbours in the set, or kNone.
  Id first_neighbour(Id node) const {
    for (Node other : graph_.neighbours(node)) {
      if (inside_[other]) return other;
    }
    return kNone;
  }

  const Graph& graph_;
  Marks inside_;
};

// Also knows the members, and how many neighbours each node has among them.
class CountingProperty : public NodeProperty {
 public:
  explicit CountingProperty(const Graph& graph)
      : NodeProperty(graph), neighbours_inside_(graph.size()) {}

  void clear() override {
    NodeProperty::clear();
    if (size() < 8 * counted_) {
      std::ranges::fill(neighbours_inside_, 0);
    } else {
      for (Id member : members_) {
        for (Node other : graph_.neighbours(member)) neighbours_inside_[other] = 0;
      }
    }
    members_.clear();
    counted_ = 0;
  }

  void add(Id node) override {
    NodeProperty::add(node);
    members_.push_back(node);
    counted_ += graph_.degree(node);
    for (Node other : graph_.neighbours(node)) ++neighbours_inside_[other];
  }

 protected:
  Ids members_;
  std::vector<Node> neighbours_inside_;

 private:
  std::size_t counted_ = 0;
};

inline Kind kind_of(bool connected) { return connected ? Kind::connected : Kind::hereditary; }

}  // namespace maxenum::properties
