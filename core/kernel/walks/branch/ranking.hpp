// The numbering that a branching search uses inside.
#pragma once

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "base/cursor.hpp"

namespace maxenum::branch {

using Rank = std::uint32_t;

// Some of a graph's nodes, in the order in which they are roots. No solution holds another.
class Ranking {
 public:
  static constexpr Rank kAbsent = std::numeric_limits<Rank>::max();

  Ranking(std::vector<std::uint32_t> order, std::size_t node_count)
      : nodes_(std::move(order)), ranks_(node_count, kAbsent) {
    for (Rank rank = 0; rank < size(); ++rank) ranks_[nodes_[rank]] = rank;
  }

  Rank size() const { return static_cast<Rank>(nodes_.size()); }
  std::size_t node_count() const { return ranks_.size(); }
  std::uint32_t node(Rank rank) const { return nodes_[rank]; }
  Rank rank(Element node) const { return node < ranks_.size() ? ranks_[node] : kAbsent; }

  // Whether each rank is one of the nodes. Empty if there are no nodes.
  std::vector<bool> mark(const Elements& nodes) const {
    std::vector<bool> marked(nodes.empty() ? 0 : size());
    for (const Element node : nodes)
      if (rank(node) != kAbsent) marked[rank(node)] = true;
    return marked;
  }

 private:
  std::vector<std::uint32_t> nodes_;
  std::vector<Rank> ranks_;
};

}  // namespace maxenum::branch
