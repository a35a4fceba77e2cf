// What the two rules whose `choose` is the least addable element have in common.
#pragma once

#include "walks/reverse/growing_set.hpp"

namespace maxenum::reverse {

class LeastFirstRule : public ChildRule {
 public:
  LeastFirstRule(std::unique_ptr<Property> property, Roots roots, Journal& journal)
      : set_(std::move(property), journal), roots_(roots) {}

  Id next_source(Id after) override {
    return after + 1 < std::min(roots_.sources, set_.property().size()) ? after + 1 : kNone;
  }

  bool root(Id source, Ids& root) override {
    set_.load({});
    if (!set_.can_add(source)) return false;
    set_.add(source);
    if (!set_.complete([&](Id element) { return element > source; })) return false;
    set_.sorted(root);
    return true;
  }

  bool is_solution(const Ids& set) override {
    if (set.front() >= roots_.sources || canonical_order(set).size() != set.size()) return false;
    set_.load(order_);
    return set_.choose() == kNone;
  }

  std::uint64_t step_work() const override { return set_.property().work(); }

 protected:
  // complete({source}, set), in the order chosen. It is shorter than the set if that is not good.
  const Ids& canonical_order(const Ids& set) {
    set_.load({});
    set_.complete_within(set);
    return order_ = set_.members();
  }

  // The size of core(S), from the canonical order of S: pi(S) is the last element that `choose`
  // would not have picked.
  std::size_t core_size(const Ids& order) {
    if (order.empty()) throw BadCursor("P is not a solution");
    std::size_t size = 0;
    set_.load({order.data(), 1});
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (set_.choose(order[i]) < order[i]) size = i;
      set_.add(order[i]);
    }
    return size;
  }

  // Sets P and w to parent(S) and pi(S), and returns the core followed by pi(S).
  std::span<const Id> find_core(const Ids& solution, Tuple& tuple) {
    const std::span<const Id> order = canonical_order(solution);
    const std::size_t size = core_size(order_);
    tuple.P.clear();
    tuple.w = order[size];
    if (size > 0) {
      set_.load(order.first(size));
      set_.complete();
      set_.sorted(tuple.P);
    }
    return order.first(size + 1);
  }

  bool completes_to(std::span<const Id> core, const Ids& solution) {
    set_.load(core);
    return set_.complete([&](Id element) { return std::ranges::binary_search(solution, element); });
  }

  GrowingSet set_;
  Roots roots_;

 private:
  Ids order_;
};

}  // namespace maxenum::reverse
