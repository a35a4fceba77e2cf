// Algorithm 2 for a hereditary property. The canonical order is the sorted one, so the core of a
// child is R below w, and only the members of P below w need take part in the restricted problem.
#include "walks/reverse/decisions.hpp"
#include "walks/reverse/least_first.hpp"
#include "walks/reverse/rules.hpp"

namespace maxenum::reverse {
namespace {

struct HereditaryNotes final : Notes {
  Id pi = kNone;
  // What the property's sift() gave, and where it goes on.
  Ids promising;
  Id sifted = 0;
  // The child for R, if next_restricted() has just found it.
  Ids child;
  bool path_complete = false;
};

class HereditaryRule final : public LeastFirstRule {
 public:
  using LeastFirstRule::LeastFirstRule;

  void open(Tuple& tuple, Id pi) override {
    if (!tuple.notes) tuple.notes = std::make_unique<HereditaryNotes>();
    HereditaryNotes& notes = notes_of(tuple);
    notes.pi = pi;
    notes.promising.clear();
    notes.sifted = 0;
    notes.child.clear();
    notes.path_complete = false;
  }

  // A core completes to P only if P below w does, so w lies after pi(P).
  Id next_element(Tuple& tuple) override {
    HereditaryNotes& notes = notes_of(tuple);
    if (tuple.w == kNone && notes.pi == kNone) notes.pi = tuple.P[core_size(tuple.P)];
    Id after = tuple.w == kNone ? notes.pi : tuple.w;
    for (;;) {
      const auto next = std::ranges::upper_bound(notes.promising, after);
      if (next != notes.promising.end()) {
        if (!std::ranges::binary_search(tuple.P, after = *next)) return after;
      } else if (notes.sifted == kNone) {
        return kNone;
      } else {
        notes.promising.clear();
        const Id from = std::max(after + 1, notes.sifted);
        notes.sifted = set_.property().sift(tuple.P, from, notes.promising);
        if (notes.sifted != kNone) notes.promising.push_back(notes.sifted++);
      }
    }
  }

  Outcome next_restricted(Tuple& tuple) override {
    if (!tuple.R.empty() || std::ranges::binary_search(tuple.P, tuple.w)) return leave(tuple);
    const Id verdict = narrowing_.narrow(set_.property(), tuple, tuple.w, roots_.fixed);
    const Ids& core = narrowing_.restriction().alive;
    if (verdict == kDeadEnd) return leave(tuple);
    if (verdict != kGood) {
      // If these members do not complete to P, no subset of them does.
      const bool dropped = !tuple.path.empty() && !tuple.path.back().kept;
      if (dropped && !completes_to(core, tuple.P)) return leave(tuple);
      decide(tuple, verdict, Narrowing::kFirst);
      return Outcome::paused;
    }
    if (!find_child(tuple, core, child_)) return leave(tuple);
    restricted(core, tuple.P, tuple.w, tuple.R);
    notes_of(tuple).child.swap(child_);
    notes_of(tuple).path_complete = true;
    return Outcome::found;
  }

  Outcome next_child(Tuple& tuple, Ids& child) override {
    HereditaryNotes& notes = notes_of(tuple);
    if (!notes.child.empty()) {
      child.swap(notes.child);
      notes.child.clear();
      return Outcome::found;
    }
    if (!notes.path_complete && narrowing_.seek(set_.property(), tuple, tuple.w, roots_.fixed)) {
      return Outcome::paused;
    }
    if (!tuple.S.empty()) return Outcome::none;
    const std::span core(tuple.R.begin(), std::ranges::lower_bound(tuple.R, tuple.w));
    return find_child(tuple, core, child) ? Outcome::found : Outcome::none;
  }

  void parent(const Ids& solution, Tuple& tuple) override {
    const auto prefix = find_core(solution, tuple);
    restricted(prefix.first(prefix.size() - 1), tuple.P, tuple.w, tuple.R);
  }

  bool is_solution(const Ids& set) override {
    return holds_fixed(set) && LeastFirstRule::is_solution(set);
  }

  bool is_position(Tuple& tuple) override {
    if (std::ranges::binary_search(tuple.P, tuple.w)) return tuple.R.empty() && tuple.path.empty();
    if (!narrowing_.is_path(set_.property(), tuple, tuple.w, roots_.fixed)) return false;
    if (tuple.R.empty()) return true;
    if (canonical_order(tuple.R).size() != tuple.R.size()) return false;
    const std::span core(tuple.R.begin(), std::ranges::lower_bound(tuple.R, tuple.w));
    restricted(core, tuple.P, tuple.w, child_);
    return child_ == tuple.R &&
           std::ranges::none_of(tuple.P, [&](Id member) { return set_.can_add(member); });
  }

 private:
  static HereditaryNotes& notes_of(Tuple& tuple) {
    return static_cast<HereditaryNotes&>(*tuple.notes);
  }

  static Outcome leave(Tuple& tuple) { return backtrack(tuple, Narrowing::kFirst); }

  bool holds_fixed(std::span<const Id> set) const {
    const Id fixed = roots_.fixed;
    return fixed == 0 || (set.size() >= fixed && set[fixed - 1] == fixed - 1);
  }

  // complete(core + w), if nothing before w can join and the core alone completes to P.
  bool find_child(const Tuple& tuple, std::span<const Id> core, Ids& child) {
    if (core.empty() || core.front() >= roots_.sources || !holds_fixed(core)) return false;
    if (!completes_to(core, tuple.P)) return false;
    set_.load(core);
    set_.add(tuple.w);
    if (set_.choose(tuple.w) != kNone) return false;
    set_.complete();
    child = set_.members();
    return true;
  }

  // r(S): the core and w, completed with the members of P after w.
  void restricted(std::span<const Id> core, const Ids& solution, Id w, Ids& result) {
    set_.load(core);
    set_.add(w);
    set_.skip_to(w);
    set_.complete_within(solution);
    result = set_.members();
  }

  Narrowing narrowing_;
  Ids child_;
};

}  // namespace

RuleFactory hereditary_rule(PropertyFactory property, Roots roots) {
  return [=](Journal& journal) {
    return std::make_unique<HereditaryRule>(property(), roots, journal);
  };
}

}  // namespace maxenum::reverse
