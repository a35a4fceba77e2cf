#include "searches/pairs/reverse/listed_cores.hpp"

#include <numeric>
#include <utility>

namespace maxenum::pairs {

void ListedCores::load() {
  sieve_.load();
  offered_from_ = kNoElement;
  offers_.resize(parent_.size());
  every_slot_.resize(parent_.size());
  std::iota(every_slot_.begin(), every_slot_.end(), 0);
  seen_in_.assign(parent_.size(), 0);
  lesser_.assign(parent_.size(), kNoSlot);
  for (Slot slot = 0; slot < parent_.size(); ++slot) {
    if (!sources_.holds(parent_[slot])) continue;
    // Those that are linked to its own lesser source have one already.
    const Element via = lesser_[slot] == kNoSlot ? kNoElement : parent_[lesser_[slot]];
    parent_.links(parent_[slot], via, slots_);
    for (Slot other : slots_) {
      if (slot < other) lesser_[other] = std::min(lesser_[other], slot);
    }
  }
}

Element ListedCores::next_pivot(Element from) {
  const bool known = std::exchange(offered_from_, from) <= from;
  for (Slot slot = 0; slot < parent_.size(); ++slot) {
    if (!known || offers_[slot] < from) offers_[slot] = parent_.next_promising(parent_[slot], from);
  }
  return std::ranges::min(offers_);
}

bool ListedCores::next_core(Element pivot, Element from, Core& core) {
  if (in_parent(pivot)) return false;
  roles_.assign(parent_.size(), kPlain);
  parent_.links(pivot, kNoElement, slots_);
  for (Slot slot : slots_) roles_[slot] = kBesidePivot;
  parent_.conflicts(pivot, conflicts_);
  for (Slot slot : conflicts_) roles_[slot] = kConflict;
  sieve_.focus(pivot, conflicts_, slots_);

  const Element until = sources_.holds(pivot) ? pivot : kNoElement;
  const auto stays_inside = [&](Rank next) { return in_parent(next.element); };
  for (Slot source : possible_sources(pivot)) {
    if (parent_[source] > until) break;
    if (parent_[source] < from || roles_[source] == kConflict) continue;
    if (!sources_.holds(parent_[source]) || overshadowed(source, pivot)) continue;
    if (sieve_.rules_out(source) || !grow_core(pivot, source, core)) continue;
    if (completion_.run(core.elements, core.source, stays_inside)) return true;
  }
  return false;
}

// The members of R if they are few, as when the pivot's conflicts cut it off; or else all of P.
const Slots& ListedCores::possible_sources(Element pivot) {
  ++calls_;
  near_slots_.clear();
  reached_.assign(1, {kNoSlot});
  for (std::size_t at = 0; at < reached_.size(); ++at) {
    if (reached_.size() > kSmallRestriction) return every_slot_;
    const Element element = at == 0 ? pivot : parent_[reached_[at].slot];
    parent_.links(element, reached_[at].via, slots_);
    for (Slot next : slots_) {
      if (roles_[next] == kConflict || std::exchange(seen_in_[next], calls_) == calls_) continue;
      reached_.push_back({next, element});
      near_slots_.push_back(next);
    }
  }
  std::ranges::sort(near_slots_);
  return near_slots_;
}

// Whether a lesser source beside this one is sure to be in its core.
bool ListedCores::overshadowed(Slot source, Element pivot) const {
  const Slot lesser = lesser_[source];
  return lesser != kNoSlot && roles_[lesser] != kConflict && parent_[lesser] < pivot;
}

// Goes breadth first from the source, around the pivot's conflicts, until it meets the pivot. Most
// sources meet a lesser one within a few steps, so trying them all costs about q log q.
bool ListedCores::grow_core(Element pivot, Slot source, Core& core) {
  reached_.assign(1, {source});
  seen_in_[source] = ++calls_;
  bool last = false, passed_conflict = false;
  core.pivot = {0, pivot};
  for (std::size_t at = 0; at < reached_.size() && !last; ++core.pivot.layer) {
    const std::size_t end = reached_.size();
    last = std::any_of(reached_.begin() + at, reached_.end(),
                       [&](const Visit& visit) { return roles_[visit.slot] == kBesidePivot; });
    for (; at < end; ++at) {
      const Element member = parent_[reached_[at].slot];
      parent_.links(member, reached_[at].via, slots_);
      for (Slot next : slots_) {
        if (seen_in_[next] == calls_ || (last && parent_[next] > pivot)) continue;
        seen_in_[next] = calls_;
        if (roles_[next] == kConflict) {
          passed_conflict = true;
          continue;
        }
        if (next < source && sources_.holds(parent_[next])) return false;
        reached_.push_back({next, member});
      }
    }
  }
  // Unless a conflict of the pivot comes before it, the core would complete by the pivot.
  if (!last || !passed_conflict) return false;

  core.elements.clear();
  for (Slot slot = 0; slot < parent_.size(); ++slot) {
    if (slot == source) core.source = static_cast<Slot>(core.elements.size());
    const bool reached = seen_in_[slot] == calls_ && roles_[slot] != kConflict;
    if (reached) core.elements.push_back(parent_[slot]);
  }
  return true;
}

}  // namespace maxenum::pairs
