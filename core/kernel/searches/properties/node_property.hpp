// What most properties of nodes start from: the graph, and who is in the set.
#pragma once

#include <utility>

#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::properties {

class NodeProperty : public Property {
 public:
  explicit NodeProperty(const Graph& graph) : graph_(graph), inside_(graph.size()) {}

  Id size() const override { return graph_.size(); }
  void clear() override {
    inside_.clear();
    members_.clear();
  }
  void add(Id node) override {
    inside_.set(node);
    members_.push_back(node);
  }
  std::uint64_t work() const override { return 16 * size(); }

 protected:
  static constexpr std::size_t kHubDegree = 1024;

  // Tries `test` on the node's neighbours among `set`, which `inside_` marks. A hub with a small
  // set costs only the set.
  template <class Test>
  bool any_neighbour(Id node, const Ids& set, Test test) const {
    if (graph_.degree(node) > kHubDegree && graph_.degree(node) > 16 * set.size()) {
      return std::ranges::any_of(set,
                                 [&](Id one) { return graph_.adjacent(one, node) && test(one); });
    }
    for (Node other : graph_.neighbours(node)) {
      if (inside_[other] && test(other)) return true;
    }
    return false;
  }

  // One of the node's neighbours in the set, or kNone.
  Id some_neighbour(Id node) const {
    Id found = kNone;
    any_neighbour(node, members_, [&](Id other) { return found = other, true; });
    return found;
  }

  const Graph& graph_;
  Marks inside_;
  Ids members_;
};

// Also knows how many neighbours each node has in the set.
class CountingProperty : public NodeProperty {
 public:
  explicit CountingProperty(const Graph& graph)
      : NodeProperty(graph), neighbours_inside_(graph.size()) {}

  void clear() override {
    if (size() < 8 * entries_) {
      std::ranges::fill(neighbours_inside_, 0);
    } else {
      for (Id member : counted_) {
        for (Node other : graph_.neighbours(member)) neighbours_inside_[other] = 0;
      }
    }
    NodeProperty::clear();
    counted_.clear();
    hubs_.clear();
    entries_ = asked_ = 0;
  }

  void add(Id node) override {
    NodeProperty::add(node);
    if (graph_.degree(node) > kHubDegree) {
      hubs_.push_back(node);
    } else {
      count(node);
    }
  }

 protected:
  std::size_t neighbours_inside(Id node) {
    return hubs_.empty() ? neighbours_inside_[node] : with_hubs(node);
  }

 private:
  void count(Id node) {
    counted_.push_back(node);
    entries_ += graph_.degree(node);
    for (Node other : graph_.neighbours(node)) ++neighbours_inside_[other];
  }

  // Most sets are given up after a few questions, so a hub is counted only when more have come.
  std::size_t with_hubs(Id node) {
    if ((asked_ += hubs_.size()) > kHubDegree / 8) {
      for (Id hub : std::exchange(hubs_, {})) count(hub);
    }
    return neighbours_inside_[node] +
           std::ranges::count_if(hubs_, [&](Id hub) { return graph_.adjacent(hub, node); });
  }

  std::vector<Node> neighbours_inside_;
  Ids counted_, hubs_;
  std::size_t entries_ = 0, asked_ = 0;
};

inline Kind kind_of(bool connected) { return connected ? Kind::connected : Kind::hereditary; }

}  // namespace maxenum::properties
