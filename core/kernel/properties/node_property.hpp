// What most properties of nodes start from: the graph, and who is in the set.
#pragma once

#include "marks.hpp"
#include "properties/assemble.hpp"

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

inline Kind kind_of(bool connected) { return connected ? Kind::connected : Kind::hereditary; }

}  // namespace maxenum::properties
