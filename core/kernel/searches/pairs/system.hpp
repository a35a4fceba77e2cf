// A set system given by a rule on pairs. Two elements conflict, or are joined by a white or a black
// edge. A set is good when it holds no conflict and, if asked, its black edges connect it. The
// edges are never stored: a system works them out from its own, far smaller, input.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "base/cursor.hpp"

namespace maxenum::pairs {

inline constexpr Element kNoElement = std::numeric_limits<Element>::max();

// A member's position in its set.
using Slot = std::uint32_t;
using Slots = std::vector<Slot>;
inline constexpr Slot kNoSlot = std::numeric_limits<Slot>::max();

// A member that a breadth-first search has reached, and the one that it came from.
struct Visit {
  Slot slot;
  Element via = kNoElement;
};

// A set without conflicts that grows and shrinks at its end.
class Members {
 public:
  virtual ~Members() = default;

  const Elements& elements() const { return elements_; }
  Slot size() const { return static_cast<Slot>(elements_.size()); }
  Element operator[](Slot slot) const { return elements_[slot]; }

  virtual void push(Element element) = 0;
  virtual void truncate(Slot size) = 0;
  virtual void assign(std::span<const Element> elements) = 0;

  // Whether the element is no member and conflicts with none.
  virtual bool fits(Element element) const = 0;
  // The least element in [from, below) that fits, or kNoElement.
  virtual Element next_fitting(Element from, Element below) const = 0;
  // Lists the members that conflict with an outside element, perhaps more than once.
  virtual void conflicts(Element element, Slots& slots) const = 0;

  // Lists the members that have a black edge to the element, and perhaps some that conflict with
  // it. A breadth-first search says which member it came `via`, and may then be spared the
  // neighbours that the two share: the n edges at a hub are all neighbours, which would cost n * n
  // steps.
  virtual void links(Element element, Element via, Slots& slots) const = 0;
  // Appends a member's black neighbours, unless the list would grow beyond `limit`.
  virtual bool neighbours(Element member, Elements& list, std::size_t limit) const = 0;
  // A member's least black neighbour from `from` on that fits, or kNoElement.
  virtual Element next_addable(Element member, Element via, Element from) const = 0;
  // The like for a maximal set, among the neighbours that could be the paper's w of a child.
  virtual Element next_promising(Element member, Element from) const = 0;

 protected:
  Elements elements_;
};

class System {
 public:
  virtual ~System() = default;

  // Elements are numbered below this. A number need not be an element, as when labels differ.
  virtual Element bound() const = 0;
  // The least element from `from` on, or kNoElement.
  virtual Element next_element(Element from) const = 0;
  // Whether two different elements are free of conflict.
  virtual bool compatible(Element first, Element second) const = 0;
  // An empty set, to which the elements that conflict with one of the seeds are invisible.
  virtual std::unique_ptr<Members> members(const Elements& seeds) const = 0;

  // How many neighbours of a solution are worth listing in one go.
  virtual std::size_t neighbour_limit() const { return 4096; }

  bool holds(Element element) const {
    return element < bound() && next_element(element) == element;
  }
};

}  // namespace maxenum::pairs
