// A restricted problem as a binary tree of decisions on the members of P. Each member is decided
// at most once, so a position in the tree is no longer than a solution.
#pragma once

#include <algorithm>
#include <utility>

#include "walks/reverse/property.hpp"

namespace maxenum::reverse {

inline void decide(Tuple& tuple, Id member, bool kept) {
  const auto at = std::ranges::lower_bound(tuple.P, member);
  tuple.path.push_back({static_cast<std::uint32_t>(at - tuple.P.begin()), kept});
}

// Leaves the subtree at the end of the path, where `first` is the choice that is tried first.
inline Outcome backtrack(Tuple& tuple, bool first) {
  while (!tuple.path.empty() && tuple.path.back().kept != first) tuple.path.pop_back();
  if (tuple.path.empty()) return Outcome::none;
  tuple.path.back().kept = !first;
  tuple.R.clear();
  return Outcome::paused;
}

// Puts a tuple's path to a property's narrow(). Dropping a member is tried before keeping it.
class Narrowing {
 public:
  static constexpr bool kFirst = false;

  // Only the members below `below` take part, and those below `fixed` must stay.
  Id narrow(Property& property, const Tuple& tuple, Id below, Id fixed = 0) {
    if (std::exchange(focused_, tuple.serial) != tuple.serial) property.focus(tuple.P);
    auto& [w, alive, kept] = restriction_;
    w = tuple.w;
    alive.assign(tuple.P.begin(), std::ranges::lower_bound(tuple.P, below));
    kept.assign(alive.begin(), std::ranges::lower_bound(alive, fixed));
    if (!tuple.path.empty()) {
      for (auto [index, stays] : tuple.path) {
        if (index >= alive.size()) return kDeadEnd;
        stays ? kept.push_back(alive[index]) : void(alive[index] = kNone);
      }
      keep_if(alive, alive, [](Id member) { return member != kNone; });
      std::ranges::sort(kept);
    }
    const Id verdict = property.narrow(restriction_);
    return !alive.empty() && std::ranges::includes(alive, kept) ? verdict : kDeadEnd;
  }

  // Takes one more decision on the way to R, and returns false once there is none to take.
  bool seek(Property& property, Tuple& tuple, Id below, Id fixed = 0) {
    const Id verdict = narrow(property, tuple, below, fixed);
    if (verdict == kGood || verdict == kDeadEnd) return false;
    decide(tuple, verdict, std::ranges::binary_search(tuple.R, verdict));
    return true;
  }

  // Whether the path is one that narrow() leads along, and to R if that is set.
  bool is_path(Property& property, const Tuple& tuple, Id below, Id fixed = 0) {
    Tuple replay;
    replay.P = tuple.P;
    replay.w = tuple.w;
    replay.serial = tuple.serial;
    Budget budget(kReplaySeconds);
    for (const Decision& decision : tuple.path) {
      const Id member = tuple.P[decision.index];
      if (narrow(property, replay, below, fixed) != member) return false;
      if (!tuple.R.empty() && std::ranges::binary_search(tuple.R, member) != decision.kept) {
        return false;
      }
      replay.path.push_back(decision);
      if (budget.spent(property.work())) throw Interrupted{};
    }
    return true;
  }

  // After the last call.
  const Restriction& restriction() const { return restriction_; }

 private:
  static constexpr double kReplaySeconds = 1;

  Restriction restriction_;
  std::uint64_t focused_ = 0;
};

}  // namespace maxenum::reverse
