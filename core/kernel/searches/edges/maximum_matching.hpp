// A largest matching of the nodes that are left, kept up by Edmonds's augmenting paths.
#pragma once

#include <utility>

#include "base/marks.hpp"
#include "searches/edges/network.hpp"

namespace maxenum::edges {

class MaximumMatching {
 public:
  MaximumMatching(const Network& network, const std::vector<std::uint8_t>& gone,
                  std::uint64_t& work)
      : network_(network),
        gone_(gone),
        work_(work),
        mates_(network.size(), kNoNode),
        visits_(network.size()),
        reached_(network.size()),
        on_path_(network.size()),
        hopeless_(network.size()) {}

  // Finds the first matching. False if the budget ran out; it is then called again.
  bool prepare(Budget& budget) {
    for (; prepared_ < network_.size(); ++prepared_) {
      // No later path runs through the tree of a search that failed.
      if (mates_[prepared_] == kNoNode && !augment(prepared_))
        for (const Node node : queue_) {
          hopeless_.set(node);
          if (mates_[node] != kNoNode) hopeless_.set(mates_[node]);
        }
      trail_.clear();
      if (budget.spent(std::exchange(work_, 0))) return ++prepared_, false;
    }
    hopeless_.clear();
    return true;
  }

  Node size() const { return size_; }
  Node mate(Node node) const { return mates_[node]; }

  // The node has gone. Only a path from its mate can make up for it.
  void remove(Node node) {
    const Node mate = mates_[node];
    if (mate == kNoNode) return;
    assign(node, kNoNode);
    assign(mate, kNoNode);
    --size_;
    augment(mate);
  }

  using Mark = std::pair<std::size_t, Node>;
  Mark mark() const { return {trail_.size(), size_}; }
  void undo(Mark mark) {
    for (; trail_.size() > mark.first; trail_.pop_back())
      mates_[trail_.back().first] = trail_.back().second;
    size_ = mark.second;
  }

 private:
  struct Visit {
    Node from, base;
    bool even;
  };

  void assign(Node node, Node mate) {
    trail_.emplace_back(node, std::exchange(mates_[node], mate));
  }

  void reach(Node node, Node from, bool even) {
    reached_.set(node);
    visits_[node] = {from, node, even};
    if (even) queue_.push_back(node);
  }

  bool augment(Node root) {
    reached_.clear();
    queue_.clear();
    reach(root, kNoNode, true);
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Node node = queue_[head];
      work_ += 4 * network_.links(node).size();
      for (const auto [other, edge] : network_.links(node)) {
        if (gone_[other] || hopeless_[other]) continue;
        if (!reached_[other]) {
          reach(other, node, false);
          if (mates_[other] == kNoNode) return flip(other), true;
          reach(mates_[other], kNoNode, true);
        } else if (visits_[other].even && base(node) != base(other)) {
          const Node top = common_base(node, other);
          shrink(node, other, top);
          shrink(other, node, top);
        }
      }
    }
    return false;
  }

  void flip(Node node) {
    for (++size_; node != kNoNode;) {
      const Node from = visits_[node].from, next = mates_[from];
      assign(node, from);
      assign(from, node);
      node = next;
    }
  }

  // Of the blossom that holds the node.
  Node base(Node node) {
    while (visits_[node].base != node) node = visits_[node].base = visits_[visits_[node].base].base;
    return node;
  }

  Node common_base(Node one, Node other) {
    on_path_.clear();
    for (one = base(one), other = base(other);; std::swap(one, other)) {
      if (one == kNoNode) continue;
      if (!on_path_.insert(one)) return one;
      one = mates_[one] == kNoNode ? kNoNode : base(visits_[mates_[one]].from);
    }
  }

  void shrink(Node node, Node across, Node top) {
    for (; base(node) != top; node = visits_[across].from) {
      visits_[node].from = across;
      across = mates_[node];
      if (!std::exchange(visits_[across].even, true)) queue_.push_back(across);
      for (const Node member : {node, across})
        if (visits_[member].base == member) visits_[member].base = top;
    }
  }

  const Network& network_;
  const std::vector<std::uint8_t>& gone_;
  std::uint64_t& work_;
  std::vector<Node> mates_, queue_;
  std::vector<std::pair<Node, Node>> trail_;
  std::vector<Visit> visits_;
  Marks reached_, on_path_, hopeless_;
  Node size_ = 0, prepared_ = 0;
};

}  // namespace maxenum::edges
