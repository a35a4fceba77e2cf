#include "walks/reverse/walk.hpp"

#include <algorithm>

namespace maxenum::reverse {
namespace {

void turn_to(Tuple& tuple, Id w) {
  tuple.w = w;
  tuple.R.clear();
  tuple.S.clear();
  tuple.path.clear();
  tuple.tried_source = kNone;
}

}  // namespace

bool ReverseWalk::advance(Budget& budget, Sink& sink) {
  const std::uint64_t work = rule_->step_work();
  journal_.rewind(budget);
  try {
    while (!sink.full()) {
      if (!step(sink)) return true;
      journal_.clear();
      if (budget.spent(work)) break;
    }
  } catch (const Interrupted&) {
    // The tuple is as it was before the step, and the journal holds what the step has learnt.
  }
  return false;
}

// Returns false when the range is done.
bool ReverseWalk::step(Sink& sink) {
  Tuple& tuple = at(depth_);
  if (!climbing_) {
    if (!tuple.R.empty()) {
      const Outcome outcome = next_child(tuple);
      if (outcome == Outcome::found) descend(sink);
      if (outcome != Outcome::none) return true;
    }
    if (tuple.w != kNone && next_restricted(tuple) != Outcome::none) {
      tuple.S.clear();
      tuple.tried_source = kNone;
      return true;
    }
    const Id w = next_element(tuple);
    if (end_ && end_->depth == depth_ && w >= end_->w) return false;
    turn_to(tuple, w);
    if (w != kNone) return true;
    if (depth_ == 0) return false;
    climbing_ = true;
    journal_.clear();
  }
  climb(sink);
  return true;
}

// The roots are the children of the empty set: w is the source, and R is {w}.
Outcome ReverseWalk::next_child(Tuple& tuple) {
  if (!tuple.P.empty()) return rule_->next_child(tuple, child_);
  return tuple.S.empty() && rule_->root(tuple.w, child_) ? Outcome::found : Outcome::none;
}

Outcome ReverseWalk::next_restricted(Tuple& tuple) {
  if (!tuple.P.empty()) return rule_->next_restricted(tuple);
  if (!tuple.R.empty()) return Outcome::none;
  tuple.R.push_back(tuple.w);
  return Outcome::found;
}

Id ReverseWalk::next_element(Tuple& tuple) {
  return tuple.P.empty() ? rule_->next_source(tuple.w) : rule_->next_element(tuple);
}

// Odd depths are output on the way down and even ones on the way up, which bounds the delay.
void ReverseWalk::descend(Sink& sink) {
  const Id pi = at(depth_).w;
  Tuple& tuple = at(++depth_);
  tuple.P.swap(child_);
  turn_to(tuple, kNone);
  open(tuple, pi);
  const std::size_t room = std::min(kRing - 1, 1 + kCachedElements / (3 * tuple.P.size()));
  for (++cached_ancestors_; cached_ancestors_ > room; --cached_ancestors_) {
    if (room < kRing - 1) at(depth_ - cached_ancestors_) = Tuple{};
  }
  if (depth_ % 2 == 1) output(tuple.P, sink);
}

void ReverseWalk::climb(Sink& sink) {
  Tuple& tuple = at(depth_);
  Tuple& parent = at(depth_ - 1);
  if (cached_ancestors_ > 0) {
    --cached_ancestors_;
  } else {
    find_parent(tuple.P, depth_, parent);
  }
  if (depth_ % 2 == 0) output(tuple.P, sink);
  parent.S.swap(tuple.P);
  if (3 * parent.S.size() * kRing > kCachedElements) tuple = Tuple{};
  climbing_ = false;
  --depth_;
}

void ReverseWalk::open(Tuple& tuple, Id pi) {
  tuple.serial = ++serial_;
  if (!tuple.P.empty()) rule_->open(tuple, pi);
}

void ReverseWalk::find_parent(const Ids& solution, std::uint64_t depth, Tuple& parent) {
  turn_to(parent, kNone);
  rule_->parent(solution, parent);
  if (parent.P.empty() != (depth == 1)) throw BadCursor("depth is not the depth of P");
  open(parent, kNone);
}

void ReverseWalk::output(const Ids& solution, Sink& sink) {
  if (!sink.wants_size(solution.size()) || !numbering_.is_listed(solution)) return;
  if (!sink.needs_elements()) return sink.tally(solution.size());
  solution_.clear();
  for (Id id : solution) solution_.push_back(numbering_.element(id));
  sink.emit<Element>(solution_);
}

}  // namespace maxenum::reverse
