// A property's set, grown by `choose` as the least addable element: Algorithm 1's rule, and what
// Algorithm 2's comes to when the property is hereditary and so has a single layer.
#pragma once

#include <algorithm>
#include <functional>

#include "walks/reverse/property.hpp"

namespace maxenum::reverse {

class GrowingSet {
 public:
  GrowingSet(std::unique_ptr<Property> property, Journal& journal)
      : property_(std::move(property)), journal_(property_->slow() ? &journal : nullptr) {
    property_->watch(journal);
  }

  Property& property() const { return *property_; }
  // In the order added.
  const Ids& members() const { return members_; }

  void load(std::span<const Id> members) {
    property_->clear();
    members_.clear();
    revived_.clear();
    scanned_ = 0;
    for (Id member : members) add(member);
  }

  void add(Id element) {
    property_->add(element);
    members_.push_back(element);
    if (scanned_ == 0) return;
    fresh_.clear();
    property_->revived(element, fresh_);
    for (Id other : fresh_) {
      if (other >= scanned_) continue;
      revived_.push_back(other);
      std::ranges::push_heap(revived_, std::greater{});
    }
  }

  bool can_add(Id element) {
    if (!journal_) return property_->can_add(element);
    return journal_->ask([&] { return property_->can_add(element); });
  }

  // From now on, `choose` passes over the elements below this one.
  void skip_to(Id element) { scanned_ = element; }

  // The least addable element below `below`, or kNone. It is not added.
  Id choose(Id below = kNone) {
    if (const Id element = least_revived([](Id) { return true; }); element != kNone) return element;
    below = std::min(below, property_->size());
    if (journal_) {
      while (scanned_ < below && !can_add(scanned_)) ++scanned_;
    } else if (scanned_ < below) {
      scanned_ = std::min(below, property_->next_addable(scanned_, below));
    }
    return scanned_ < below ? scanned_ : kNone;
  }

  // The same among the elements of `within`. Between two loads, keep to one ground set.
  Id choose(const Ids& within) {
    const Id element = least_revived([&](Id id) { return std::ranges::binary_search(within, id); });
    if (element != kNone) return element;
    for (auto at = std::ranges::lower_bound(within, scanned_); at != within.end(); ++at) {
      if (can_add(scanned_ = *at)) return *at;
    }
    scanned_ = property_->size();
    return kNone;
  }

  // Completes the set, but gives up at the first element that is not `allowed`.
  template <class Allowed>
  bool complete(Allowed allowed) {
    for (Id element; (element = choose()) != kNone; add(element)) {
      if (!allowed(element)) return false;
    }
    return true;
  }

  void complete() {
    complete([](Id) { return true; });
  }

  void complete_within(const Ids& within) {
    for (Id element; (element = choose(within)) != kNone;) add(element);
  }

  void sorted(Ids& set) const {
    set = members_;
    std::ranges::sort(set);
  }

 private:
  template <class Eligible>
  Id least_revived(Eligible eligible) {
    while (!revived_.empty()) {
      const Id least = revived_.front();
      if (eligible(least) && can_add(least)) return least;
      while (!revived_.empty() && revived_.front() == least) {
        std::ranges::pop_heap(revived_, std::greater{});
        revived_.pop_back();
      }
    }
    return kNone;
  }

  std::unique_ptr<Property> property_;
  Journal* journal_;
  Ids members_;
  // Of the elements below this, only those in the heap `revived_` may be addable.
  Id scanned_ = 0;
  Ids revived_;
  Ids fresh_;
};

}  // namespace maxenum::reverse
