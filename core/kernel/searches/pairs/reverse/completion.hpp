// The paper's `complete` for black-connected sets: add the least (layer, element) while any fits.
#pragma once

#include <algorithm>
#include <compare>
#include <functional>
#include <memory>

#include "searches/pairs/problem.hpp"

namespace maxenum::pairs {

// An element's place in the canonical order.
struct Rank {
  std::uint32_t layer;
  Element element;

  auto operator<=>(const Rank&) const = default;
};

class Completion {
 public:
  Completion(std::unique_ptr<Members> members, const Sources& sources)
      : members_(std::move(members)), sources_(sources) {}

  // Completes a good set whose source is start[source], asking `admit` before each addition.
  // Returns false at the first refusal: most completions are run only to see whether one comes.
  bool run(std::span<const Element> start, Slot source, auto admit) {
    members_->assign(start);
    begin_from(source);
    while (begin_ < reached_.size()) {
      open_next_layer();
      while (!offers_.empty()) {
        const Offer least = take_offer();
        const Element element = least.element;
        if (!members_->fits(element)) continue;
        if (!admit(Rank{layer_, element})) return false;
        reached_.push_back({members_->size(), least.member});
        seen_.push_back(true);
        members_->push(element);
        if (element < source_ && sources_.holds(element)) begin_from(members_->size() - 1);
      }
    }
    return true;
  }

  // The start of the last run, followed by what it added.
  const Elements& elements() const { return members_->elements(); }

 private:
  // Each member of the last layer offers one neighbour at a time, since the neighbours of two hubs
  // are as many as the product of their degrees.
  struct Offer {
    Element element;
    Element member;
    Element via;

    bool operator>(const Offer& other) const { return element > other.element; }
  };

  void begin_from(Slot source);
  void open_next_layer();
  void offer(Element member, Element via, Element from);
  Offer take_offer();

  std::unique_ptr<Members> members_;
  const Sources& sources_;
  Element source_ = kNoElement;
  std::uint32_t layer_ = 0;
  std::vector<Visit> reached_;  // breadth first from the source
  std::size_t begin_ = 0;       // where the newest layer starts in reached_
  std::vector<char> seen_;
  std::vector<Offer> offers_;
  Slots links_;
};

}  // namespace maxenum::pairs
