// Algorithm 1. R is a core followed by w in canonical order, so the cores are grown in that order:
// the least addable member is either taken or barred for good, until the least is w.
#include "walks/reverse/decisions.hpp"
#include "walks/reverse/least_first.hpp"
#include "walks/reverse/rules.hpp"

namespace maxenum::reverse {
namespace {

constexpr bool kTakeFirst = true;

class BasicRule final : public LeastFirstRule {
 public:
  using LeastFirstRule::LeastFirstRule;

  void open(Tuple&, Id) override {}

  Id next_element(Tuple& tuple) override {
    return tuple.w + 1 < set_.property().size() ? tuple.w + 1 : kNone;
  }

  Outcome next_restricted(Tuple& tuple) override {
    if (!tuple.R.empty()) return backtrack(tuple, kTakeFirst);
    const Id least = least_undecided(tuple);
    const Id source = core_.empty() ? least : core_.front();
    if (least == kNone || source == tuple.w || source >= roots_.sources) {
      return backtrack(tuple, kTakeFirst);
    }
    if (least != tuple.w) {
      decide(tuple, least, kTakeFirst);
      return Outcome::paused;
    }
    set_.add(tuple.w);
    set_.sorted(tuple.R);
    return Outcome::found;
  }

  Outcome next_child(Tuple& tuple, Ids& child) override {
    if (const Id least = least_undecided(tuple); least != tuple.w && least != kNone) {
      decide(tuple, least, std::ranges::binary_search(tuple.R, least));
      return Outcome::paused;
    }
    if (!tuple.S.empty() || core_.empty() || !completes_to(core_, tuple.P)) return Outcome::none;
    core_.push_back(tuple.w);
    set_.load(core_);
    if (!set_.complete([&](Id element) { return element > core_.front(); })) return Outcome::none;
    set_.sorted(child);
    if (child == tuple.P) return Outcome::none;
    const bool prefix = std::ranges::mismatch(core_, canonical_order(child)).in1 == core_.end();
    return prefix ? Outcome::found : Outcome::none;
  }

  void parent(const Ids& solution, Tuple& tuple) override {
    const auto prefix = find_core(solution, tuple);
    tuple.R.assign(prefix.begin(), prefix.end());
    std::ranges::sort(tuple.R);
  }

  bool is_position(Tuple& tuple) override {
    Tuple replay;
    replay.P = tuple.P;
    replay.w = tuple.w;
    for (const Decision& decision : tuple.path) {
      const Id member = tuple.P[decision.index];
      if (member == tuple.w || least_undecided(replay) != member) return false;
      if (!tuple.R.empty() && std::ranges::binary_search(tuple.R, member) != decision.kept) {
        return false;
      }
      replay.path.push_back(decision);
    }
    if (tuple.R.empty()) return true;
    const Ids& order = canonical_order(tuple.R);
    return order.size() == tuple.R.size() && order.size() > 1 && order.back() == tuple.w;
  }

 private:
  // Loads the members taken so far, and returns the least of w and the undecided that can join.
  Id least_undecided(const Tuple& tuple) {
    core_.clear();
    pool_ = tuple.P;
    for (auto [index, kept] : tuple.path) {
      if (kept) core_.push_back(tuple.P[index]);
      pool_[index] = kNone;
    }
    std::erase_if(pool_, [&](Id member) { return member == kNone || member == tuple.w; });
    pool_.insert(std::ranges::lower_bound(pool_, tuple.w), tuple.w);
    set_.load(core_);
    return set_.choose(pool_);
  }

  Ids core_;
  Ids pool_;
};

}  // namespace

RuleFactory basic_rule(PropertyFactory property, Roots roots) {
  return [=](Journal& journal) { return std::make_unique<BasicRule>(property(), roots, journal); };
}

}  // namespace maxenum::reverse
