// Makes Members out of the few loops in which one system differs from another.
#pragma once

#include <algorithm>

#include "searches/pairs/system.hpp"

namespace maxenum::pairs {

// Which neighbours a loop is for. It may visit more than those.
enum class Wanted { kAll, kAddable, kPromising };

// An Index finds members by whatever they could clash over. Made of a system and seeds, it has:
//
//   enter(element, slot), leave(element)
//   each_conflict(members, element, visit)    a member conflicts with itself
//   next_chance(element)    a greater number, such that nothing between the two can fit
//   each_link(members, element, via, visit)
//   each_neighbour<Wanted>(member, via, from, visit)   the black ones, ascending
//
// A loop that takes a bool from `visit` stops at the first false, and returns whether it ran out.
template <class Concrete, class Index>
class IndexedMembers final : public Members {
 public:
  IndexedMembers(const Concrete& system, const Elements& seeds)
      : system_(system), index_(system, seeds), seeds_(seeds) {}

  void push(Element element) override {
    index_.enter(element, size());
    elements_.push_back(element);
  }

  void truncate(Slot size) override {
    for (; elements_.size() > size; elements_.pop_back()) index_.leave(elements_.back());
  }

  void assign(std::span<const Element> elements) override {
    const auto shared = std::ranges::mismatch(elements_, elements).in1 - elements_.begin();
    truncate(static_cast<Slot>(shared));
    for (Element element : elements.subspan(shared)) push(element);
  }

  bool fits(Element element) const override {
    return index_.each_conflict(elements_, element, [](Slot) { return false; }) && visible(element);
  }

  Element next_fitting(Element from, Element below) const override {
    for (; (from = system_.next_element(from)) < below; from = index_.next_chance(from)) {
      if (fits(from)) return from;
    }
    return kNoElement;
  }

  void conflicts(Element element, Slots& slots) const override {
    slots.clear();
    index_.each_conflict(elements_, element, [&](Slot slot) {
      slots.push_back(slot);
      return true;
    });
  }

  void links(Element element, Element via, Slots& slots) const override {
    slots.clear();
    index_.each_link(elements_, element, via, [&](Slot slot) { slots.push_back(slot); });
  }

  bool neighbours(Element member, Elements& list, std::size_t limit) const override {
    return index_.template each_neighbour<Wanted::kAll>(member, kNoElement, 0,
                                                        [&](Element neighbour) {
                                                          if (visible(neighbour))
                                                            list.push_back(neighbour);
                                                          return list.size() <= limit;
                                                        });
  }

  Element next_addable(Element member, Element via, Element from) const override {
    return first<Wanted::kAddable>(member, via, from, [&](Element next) { return fits(next); });
  }

  Element next_promising(Element member, Element from) const override {
    const auto seen = [&](Element next) { return visible(next); };
    return first<Wanted::kPromising>(member, kNoElement, from, seen);
  }

 private:
  bool visible(Element element) const {
    for (Element seed : seeds_) {
      if (seed != element && !system_.compatible(seed, element)) return false;
    }
    return true;
  }

  template <Wanted kWanted>
  Element first(Element member, Element via, Element from, auto passes) const {
    Element found = kNoElement;
    index_.template each_neighbour<kWanted>(member, via, from, [&](Element neighbour) {
      if (passes(neighbour)) found = neighbour;
      return found == kNoElement;
    });
    return found;
  }

  const Concrete& system_;
  Index index_;
  const Elements seeds_;
};

}  // namespace maxenum::pairs
