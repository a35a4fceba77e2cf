// The links among the members of P and w, by position in P, for the many short searches in R.
#pragma once

#include "base/graph.hpp"
#include "base/marks.hpp"
#include "walks/reverse/property.hpp"

namespace maxenum::reverse {

class LocalGraph {
 public:
  explicit LocalGraph(const Graph& links);

  void focus(const Tuple& tuple);
  bool is_member(Id node) const { return inside_[node]; }
  // The neighbours of P, ascending.
  const Ids& frontier() const { return frontier_; }

  // Finds what is connected to w through `members`, a sorted part of P.
  void reach(Id w, const Ids& members);
  bool has_reached(const std::vector<Decision>& path) const;
  // What was reached and w, sorted.
  void reached(Ids& set) const;
  // Ascending, those reached that are less than all on their shortest ways to w. A core holds
  // those ways, so no other can be its source.
  const Ids& sources() const { return sources_; }

  // What was reached, layer by layer from `source`, as far as w, which is last. Returns its layer,
  // or 0 if that holds something less than `source` or lacks a kept member.
  std::size_t prefix(Id source, const std::vector<Decision>& path, Ids& prefix);

  // All that is connected to `source` through greater members, layer by layer.
  void largest_core(Id source, Ids& core);

 private:
  static constexpr Node kDropped = kNoNode, kUnreached = kNoNode - 1;

  std::span<const Node> neighbours(Node index) const {
    return {targets_.data() + starts_[index], targets_.data() + starts_[index + 1]};
  }

  const Graph& links_;
  std::uint64_t serial_ = 0;
  Ids members_;
  Marks inside_, seen_;
  std::vector<Node> index_;
  std::vector<std::size_t> starts_;
  std::vector<Node> targets_;
  Ids frontier_;

  Id w_ = kNone;
  std::vector<Node> beside_w_;  // The positions of its neighbours.
  // By position: the distance from w, and the least position on the shortest ways there.
  std::vector<Node> distance_, least_;
  std::vector<Node> queue_, layers_;
  Ids sources_;
};

}  // namespace maxenum::reverse
