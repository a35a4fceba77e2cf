// A second, dearer test that a subtree holds no maximal mapping.
//
// The tree's own test asks which nodes each graph can reach alone. Where labels are many, paths of
// the two graphs soon part ways, and far fewer nodes can be reached together. This test follows the
// pairs. It only ever cuts off what is empty, so it may be run or not without changing the order.
#pragma once

#include "searches/pairs/branch/tree.hpp"

namespace maxenum::pairs {

template <class Set>
class Lookahead {
 public:
  explicit Lookahead(const BitGraphs<Set>& graphs)
      : graphs_(graphs), partners_(graphs.left.adjacent.size()) {}

  void found_solution() { credit_ = std::min(credit_, -kPatience); }

  // Steps without a solution earn the test its time, and a test that cuts nothing spends it.
  bool rules_out(const MappingTree<Set>& tree) {
    if (++credit_ < 0) return false;
    const auto& level = tree.level(tree.depth());
    const auto domains = tree.domains(level);
    if (std::ranges::none_of(domains, [&](auto& one) { return bool(one.left & level.passed); })) {
      credit_ = 0;
      return false;
    }
    const bool empty = !can_spoil_all(level, domains);
    credit_ = empty ? 0 : -static_cast<std::int64_t>(queue_.size());
    return empty;
  }

 private:
  using Level = typename MappingTree<Set>::Level;
  static constexpr std::int64_t kPatience = 24;

  bool can_spoil_all(const Level& level, std::span<const Domain<Set>> domains) {
    for (auto [left, right] : queue_) partners_[left] = {};
    queue_.clear();
    reached_ = {};
    for (const auto& domain : domains) reach(domain.left - level.passed, domain.right);

    const Set open = level.untouched.left - level.passed;
    const auto spoilable = [&](const Domain<Set>& domain) {
      return can_spoil(domain, level.passed);
    };
    for (std::size_t done = 0; !std::ranges::all_of(domains, spoilable);) {
      if (done == queue_.size()) return false;
      for (const std::size_t end = queue_.size(); done < end; ++done) {
        const auto [left, right] = queue_[done];
        graphs_.each_group_pair(left, right, [&](const Set& lefts, const Set& rights) {
          reach(lefts & open, rights & level.untouched.right);
        });
      }
    }
    return true;
  }

  void reach(Set lefts, const Set& rights) {
    if (!lefts || !rights) return;
    reached_.left |= lefts;
    reached_.right |= rights;
    while (lefts) {
      const Node left = lefts.pop();
      for (Set fresh = rights - partners_[left]; fresh;) queue_.emplace_back(left, fresh.pop());
      partners_[left] |= rights;
    }
  }

  bool can_spoil(const Domain<Set>& domain, const Set& passed) const {
    const auto sheltered = [](const BitGraph<Set>& graph, Set nodes, const Set& reached) {
      unsigned count = 0;
      while (nodes) count += !(graph.adjacent[nodes.pop()] & reached);
      return count;
    };
    return sheltered(graphs_.left, domain.left & passed, reached_.left) == 0 ||
           sheltered(graphs_.right, domain.right, reached_.right) <= (domain.left - passed).count();
  }

  const BitGraphs<Set>& graphs_;
  std::vector<Set> partners_;  // by left node, the right nodes reached with it
  std::vector<std::pair<Node, Node>> queue_;
  Domain<Set> reached_;
  std::int64_t credit_ = -kPatience;
};

}  // namespace maxenum::pairs
