#include "pairs/reverse/listed_cores.hpp"

namespace maxenum::pairs {

void ListedCores::load() {
  starts_.assign(1, 0);
  black_.clear();
  for (Element member : parent_.elements()) {
    parent_.links(member, slots_);
    black_.insert(black_.end(), slots_.begin(), slots_.end());
    starts_.push_back(black_.size());
  }
  seen_in_.assign(parent_.size(), 0);
}

Element ListedCores::next_pivot(Element from) {
  Element least = kNoElement;
  for (Element member : parent_.elements()) {
    Element next = parent_.next_promising(member, from);
    while (next < least && in_parent(next)) next = parent_.next_promising(member, next + 1);
    least = std::min(least, next);
  }
  return least;
}

bool ListedCores::next_core(Element pivot, Element from, Core& core) {
  if (in_parent(pivot)) return false;
  roles_.assign(parent_.size(), kPlain);
  parent_.links(pivot, slots_);
  for (Slot slot : slots_) roles_[slot] = kBesidePivot;
  parent_.conflicts(pivot, slots_);
  for (Slot slot : slots_) roles_[slot] = kConflict;

  const Element until = sources_.holds(pivot) ? pivot : kNoElement;
  const auto stays_inside = [&](Rank next) { return in_parent(next.element); };
  for (Slot source = 0; source < parent_.size() && parent_[source] < until; ++source) {
    if (parent_[source] < from || roles_[source] == kConflict) continue;
    if (!sources_.holds(parent_[source]) || !grow_core(pivot, source, core)) continue;
    if (completion_.run(core.elements, core.source, stays_inside)) return true;
  }
  return false;
}

// Goes breadth first from the source, around the pivot's conflicts, until it meets the pivot. Most
// sources meet a lesser one within a few steps, so trying them all costs about q log q.
bool ListedCores::grow_core(Element pivot, Slot source, Core& core) {
  Slots& reached = slots_;
  reached.assign(1, source);
  seen_in_[source] = ++calls_;
  bool last = false, passed_conflict = false;
  core.pivot = {0, pivot};
  for (std::size_t at = 0; at < reached.size() && !last; ++core.pivot.layer) {
    const std::size_t end = reached.size();
    last = std::any_of(reached.begin() + at, reached.end(),
                       [&](Slot slot) { return roles_[slot] == kBesidePivot; });
    for (; at < end; ++at) {
      for (std::size_t edge = starts_[reached[at]]; edge < starts_[reached[at] + 1]; ++edge) {
        const Slot next = black_[edge];
        if (seen_in_[next] == calls_ || (last && parent_[next] > pivot)) continue;
        seen_in_[next] = calls_;
        if (roles_[next] == kConflict) {
          passed_conflict = true;
          continue;
        }
        if (next < source && sources_.holds(parent_[next])) return false;
        reached.push_back(next);
      }
    }
  }
  // Unless a conflict of the pivot comes before it, the core would complete by the pivot.
  if (!last || !passed_conflict) return false;

  core.elements.clear();
  for (Slot slot = 0; slot < parent_.size(); ++slot) {
    if (slot == source) core.source = static_cast<Slot>(core.elements.size());
    if (seen_in_[slot] == calls_ && roles_[slot] != kConflict)
      core.elements.push_back(parent_[slot]);
  }
  return true;
}

}  // namespace maxenum::pairs
