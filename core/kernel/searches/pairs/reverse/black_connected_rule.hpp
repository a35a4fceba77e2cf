// Algorithm 2 for the sets of a system that its black edges connect. Ids are the elements.
#pragma once

#include "searches/pairs/reverse/listed_cores.hpp"
#include "walks/reverse/child_rule.hpp"

namespace maxenum::pairs {

class BlackConnectedRule final : public reverse::ChildRule {
 public:
  using Tuple = reverse::Tuple;
  using Outcome = reverse::Outcome;

  explicit BlackConnectedRule(const Problem& problem);

  Element next_source(Element after) override;
  bool root(Element source, Elements& root) override;
  void open(Tuple& tuple, Element pi) override;
  Element next_element(Tuple& tuple) override;
  Outcome next_restricted(Tuple& tuple) override;
  Outcome next_child(Tuple& tuple, Elements& child) override;
  void parent(const Elements& solution, Tuple& tuple) override;
  bool is_solution(const Elements& set) override;
  bool is_position(Tuple& tuple) override;
  std::uint64_t step_work() const override { return 2048; }

 private:
  Cores& cores(Tuple& tuple);
  void hold(const Tuple& tuple);
  bool find_child(Tuple& tuple, Element from, Elements& child);
  void restricted(Element pivot, Elements& result);
  Elements canonical_order(const Elements& set);
  void take_completion(Elements& set) const;

  const Problem& problem_;
  const std::unique_ptr<Members> parent_;
  Completion completion_;
  ListedCores listed_;
  // The serial numbers of the tuples that parent_ and listed_ hold.
  std::uint64_t held_ = 0, listed_for_ = 0;

  // The child that next_restricted() found, for the call of next_child() that follows it.
  std::optional<std::uint64_t> child_for_;
  Elements child_;

  Core core_;
  Elements scratch_;
  Slots slots_;
  std::vector<Visit> reached_;
  std::vector<char> marks_;
};

}  // namespace maxenum::pairs
