// What the child rules ask of a property: an incremental membership test, and one step of its
// restricted problem. A property never traverses anything.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>

#include "walks/reverse/child_rule.hpp"

namespace maxenum::reverse {

// A filter without a branch, for tests whose answers cannot be predicted. `to` may be `from`.
template <class Test>
void keep_if(const Ids& from, Ids& to, Test test) {
  to.resize(from.size());
  Id* next = to.data();
  for (const Id id : from) {
    *next = id;
    next += test(id);
  }
  to.resize(next - to.data());
}

// A restricted problem, part solved: which subsets of `alive` that hold `kept` are good with w?
struct Restriction {
  Id w = kNone;
  Ids alive;
  Ids kept;

  bool is_kept(Id member) const { return std::ranges::binary_search(kept, member); }

  // What narrow() answers for members that cannot all stay: the first that may go.
  template <class Range>
  Id branch_on(const Range& obstacle) const;
};

// narrow()'s answers besides a member to decide on.
inline constexpr Id kGood = kNone;
inline constexpr Id kDeadEnd = kNone - 1;

template <class Range>
Id Restriction::branch_on(const Range& obstacle) const {
  for (Id member : obstacle) {
    if (!is_kept(member)) return member;
  }
  return kDeadEnd;
}

// Each walk has its own, which holds one good set at a time. Whatever it is given, it must stay
// within its memory: a forged cursor may slip past an audit that ran out of time.
class Property {
 public:
  virtual ~Property() = default;

  // The Ids are those below this.
  virtual Id size() const = 0;

  virtual void clear() = 0;
  // Each prefix of the elements added is a good set.
  virtual void add(Id element) = 0;
  // Whether the element is outside the set, and the set stays good with it.
  virtual bool can_add(Id element) = 0;
  // The least element in [from, below) that can be added, or kNone.
  virtual Id next_addable(Id from, Id below) {
    for (; from < below; ++from) {
      if (can_add(from)) return from;
    }
    return kNone;
  }
  // Appends every element that adding `added` may have made addable. None, if hereditary.
  virtual void revived(Id /*added*/, Ids& /*elements*/) {}

  // The restricted problems that follow are those of this solution.
  virtual void focus(std::span<const Id> /*solution*/) {}
  // Removes from `alive` any members that cannot stay, then answers kGood if the rest is good with
  // w, kDeadEnd, or an alive member that is not kept, to be tried both ways. It may clear the set.
  virtual Id narrow(Restriction& restriction) = 0;

  // A shortcut for the hereditary rule. Appends, ascending, elements from `from` on, and passes
  // over none that gives `solution` a child. Returns where to go on from, or kNone at the end.
  virtual Id sift(std::span<const Id> /*solution*/, Id from, Ids& elements) {
    const Id below = std::min(size(), from + 64);
    while (from < below) elements.push_back(from++);
    return below < size() ? below : kNone;
  }

  // Whether completing a set can take much longer than a pass over the graph.
  virtual bool slow() const { return false; }
  // A slow property is told the walk's journal. It may throw Interrupted once that is out of time.
  virtual void watch(Journal&) {}
  // Roughly the memory accesses of completing a set.
  virtual std::uint64_t work() const = 0;
};

using PropertyFactory = std::function<std::unique_ptr<Property>()>;

// How the filters cut the forest. The elements that they name are numbered first, so the required
// variants of the paper are whole subtrees of the plain search.
struct Roots {
  // Only the solutions whose least element is below this (contains_any).
  Id sources = kNone;
  // Only those that hold every element below this (contains_all; the hereditary rule alone).
  Id fixed = 0;
};

}  // namespace maxenum::reverse
