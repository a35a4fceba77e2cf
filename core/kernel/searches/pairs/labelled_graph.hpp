// A simple graph with a label on each node and edge.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/graph.hpp"

namespace maxenum::pairs {

using Label = std::uint32_t;
inline constexpr Label kNoEdge = std::numeric_limits<Label>::max();

// An edge in one of its two directions. Arcs are numbered in order of (tail, head).
struct Arc {
  Node tail;
  Node head;
  Label label;
  std::uint32_t edge;
  std::uint32_t reverse;
};

class LabelledGraph {
 public:
  // `ends` holds u, v for each edge, with u < v, sorted and without repeats.
  LabelledGraph(std::span<const Label> node_labels, std::span<const Node> ends,
                std::span<const Label> edge_labels);

  Node nodes() const { return static_cast<Node>(labels_.size()); }
  std::uint32_t edges() const { return static_cast<std::uint32_t>(forward_.size()); }
  Label label(Node node) const { return labels_[node]; }

  std::span<const Arc> arcs() const { return arcs_; }
  std::span<const Arc> arcs(Node tail) const {
    return {arcs_.data() + starts_[tail], arcs_.data() + starts_[tail + 1]};
  }
  // The arcs from `tail` to `from` and beyond.
  std::span<const Arc> arcs(Node tail, Node from) const {
    const auto all = arcs(tail);
    return from == 0 ? all
                     : std::span(std::ranges::lower_bound(all, from, {}, &Arc::head), all.end());
  }
  std::uint32_t number(const Arc& arc) const {
    return static_cast<std::uint32_t>(&arc - &arcs_[0]);
  }
  // An edge as the arc from its lesser end.
  const Arc& edge(std::uint32_t number) const { return arcs_[forward_[number]]; }

  // The label of the edge between two nodes, or kNoEdge.
  Label between(Node tail, Node head) const {
    if (!matrix_.empty()) return matrix_[tail * nodes() + head];
    const auto rest = arcs(tail, head);
    return !rest.empty() && rest[0].head == head ? rest[0].label : kNoEdge;
  }

 private:
  static constexpr Node kMatrixNodes = 1024;

  std::vector<Label> labels_;
  std::vector<std::uint32_t> starts_;
  std::vector<Arc> arcs_;
  std::vector<std::uint32_t> forward_;
  std::vector<Label> matrix_;
};

}  // namespace maxenum::pairs
