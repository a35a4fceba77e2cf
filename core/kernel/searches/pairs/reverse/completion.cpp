#include "searches/pairs/reverse/completion.hpp"

namespace maxenum::pairs {

void Completion::begin_from(Slot source) {
  source_ = (*members_)[source];
  layer_ = 0;
  begin_ = 0;
  reached_.assign(1, {source});
  seen_.assign(members_->size(), false);
  seen_[source] = true;
  offers_.clear();
}

void Completion::open_next_layer() {
  ++layer_;
  for (const std::size_t end = reached_.size(); begin_ < end; ++begin_) {
    const Element member = (*members_)[reached_[begin_].slot], via = reached_[begin_].via;
    offer(member, via, 0);
    members_->links(member, via, links_);
    for (Slot slot : links_) {
      if (!seen_[slot]) reached_.push_back({slot, member});
      seen_[slot] = true;
    }
  }
}

void Completion::offer(Element member, Element via, Element from) {
  const Element element = members_->next_addable(member, via, from);
  if (element == kNoElement) return;
  offers_.push_back({element, member, via});
  std::push_heap(offers_.begin(), offers_.end(), std::greater<>());
}

Completion::Offer Completion::take_offer() {
  std::pop_heap(offers_.begin(), offers_.end(), std::greater<>());
  const Offer least = offers_.back();
  offers_.pop_back();
  offer(least.member, least.via, least.element + 1);
  return least;
}

}  // namespace maxenum::pairs
