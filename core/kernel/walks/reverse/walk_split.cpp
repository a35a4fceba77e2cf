// Cutting a range in two. A range's end always lies at an ancestor of P, or at P itself, so its
// depth and element are enough to name it.
#include <deque>
#include <utility>

#include "walks/reverse/walk.hpp"

namespace maxenum::reverse {
namespace {

constexpr std::size_t kHighestAncestors = 32;
constexpr std::size_t kMostElementsListed = 1 << 17;

}  // namespace

std::optional<Cursor> ReverseWalk::split(Budget& budget) {
  if (climbing_) return std::nullopt;
  const Journal saved = std::exchange(journal_, Journal{});
  journal_.rewind(budget);

  const std::uint64_t floor = end_ ? end_->depth : 0;
  const std::uint64_t cached = depth_ - cached_ancestors_;
  // The highest ancestors beyond the cache that the budget lets us reach, the highest first.
  std::deque<Tuple> above;
  std::uint64_t top = std::max(cached, floor);
  std::optional<Cursor> far;
  const auto cut = [&](const Tuple& tuple, std::uint64_t depth) {
    const Id w = middle_of_rest(tuple, depth, budget);
    if (w == kNone) return false;
    far.emplace();
    far->P = write(tuple.P);
    far->w = numbering_.element(w);
    far->depth = depth;
    if (end_) far->end = RangeEnd{end_->depth, numbering_.element(end_->w)};
    end_ = End{depth, w};
    return true;
  };
  try {
    for (; top > floor && !budget.spent(rule_->step_work()); --top) {
      Tuple parent;
      find_parent(above.empty() ? at(top).P : above.front().P, top, parent);
      above.push_front(std::move(parent));
      if (above.size() > kHighestAncestors) above.pop_back();
    }
  } catch (const Interrupted&) {
    // Cut at the highest ancestor that was reached.
  }
  try {
    for (std::size_t i = 0; i < above.size() && !far; ++i) cut(above[i], top + i);
    for (std::uint64_t depth = std::max(cached, floor); depth <= depth_ && !far; ++depth) {
      cut(at(depth), depth);
    }
  } catch (const Interrupted&) {
    // No cut this time.
  }
  journal_ = saved;
  return far;
}

// The middle one of the elements that the range has yet to try at this tuple, or kNone.
Id ReverseWalk::middle_of_rest(const Tuple& tuple, std::uint64_t depth, Budget& budget) {
  Tuple scout;
  scout.P = tuple.P;
  scout.w = tuple.w;
  open(scout, kNone);
  const Id end = end_ && end_->depth == depth ? end_->w : kNone;
  Ids rest;
  while (rest.size() < kMostElementsListed && (scout.w = next_element(scout)) < end) {
    rest.push_back(scout.w);
    if (rest.size() >= 2 && budget.spent(rule_->step_work())) break;
  }
  const std::size_t least = tuple.w == kNone ? 2 : 1;
  return rest.size() < least ? kNone : rest[rest.size() / 2];
}

}  // namespace maxenum::reverse
