// Cores from bit masks over the members of P: the fast form, for all but very large solutions.
#pragma once

#include "searches/pairs/domain.hpp"
#include "searches/pairs/reverse/cores.hpp"

namespace maxenum::pairs {

template <unsigned kWords>
class MaskedCores final : public Cores {
 public:
  using Set = Bitset<kWords>;
  static constexpr std::size_t kMostMembers = Set::kSize;

  // Works out how P, in ascending order, meets each of its black neighbours, if they are within the
  // system's limit. `scratch` is left to the next caller.
  bool load(const System& system, const Members& parent, const Sources& sources,
            Elements& scratch) {
    system_ = &system;
    members_ = parent.elements();
    if (!list_neighbours(parent, scratch)) return false;

    black_.assign(parent.size(), {});
    border_.clear();
    Slot lesser = 0;
    for (auto entry = scratch.begin(); entry != scratch.end();) {
      const Element element = *entry / Set::kSize;
      Set black;
      for (; entry != scratch.end() && *entry / Set::kSize == element; ++entry) {
        black.insert(*entry % Set::kSize);
      }
      while (lesser < parent.size() && parent[lesser] < element) ++lesser;
      if (lesser < parent.size() && parent[lesser] == element) {
        black_[lesser] = black;
        continue;
      }
      Set conflicts;
      parent.conflicts(element, slots_);
      for (Slot slot : slots_) conflicts.insert(slot);
      border_.push_back({conflicts, black, Set::below(lesser), element});
    }

    sources_ = local_minima_ = {};
    for (Slot slot = 0; slot < parent.size(); ++slot) {
      if (!sources.holds(parent[slot])) continue;
      if (!(black_[slot] & sources_)) local_minima_.insert(slot);
      sources_.insert(slot);
    }
    all_sources_ = &sources;
    at_ = 0;
    return true;
  }

  Element next_pivot(Element from) override {
    seek(from);
    while (at_ < border_.size() && !next_source(border_[at_], 0)) ++at_;
    return at_ < border_.size() ? border_[at_].element : kNoElement;
  }

  bool next_core(Element pivot, Element from, Core& core) override {
    seek(pivot);
    if (at_ == border_.size() || border_[at_].element != pivot) return false;
    const auto slot = std::ranges::lower_bound(members_, from) - members_.begin();
    const bool known = found_.pivot == pivot && from == 0;
    if (!known && !next_source(border_[at_], slot)) return false;
    core.elements.clear();
    for (Set rest = found_.core; rest;) core.elements.push_back(members_[rest.pop()]);
    core.source = (found_.core & Set::below(found_.source)).count();
    core.pivot = {found_.layer, pivot};
    found_.pivot = kNoElement;
    return true;
  }

 private:
  // An element outside P with a black edge into it.
  struct Outsider {
    Set conflicts;
    Set black;
    Set lesser;  // the members that are less than it
    Element element;
  };

  struct Found {
    Element pivot = kNoElement;
    Set core;
    Set last_layer;  // the one before the pivot's
    Set inner;       // the layers before that
    Slot source = 0;
    std::uint32_t layer = 0;
  };

  // Fills `list` with neighbour * Set::kSize + slot, sorted.
  bool list_neighbours(const Members& parent, Elements& list) const {
    list.clear();
    const std::size_t limit = system_->neighbour_limit();
    for (Slot slot = 0; slot < parent.size(); ++slot) {
      const std::size_t begin = list.size();
      if (!parent.neighbours(parent[slot], list, limit)) return false;
      for (std::size_t at = begin; at < list.size(); ++at) list[at] = list[at] * Set::kSize + slot;
    }
    std::ranges::sort(list);
    return true;
  }

  void seek(Element from) {
    if (at_ > 0 && border_[at_ - 1].element >= from) at_ = 0;
    while (at_ < border_.size() && border_[at_].element < from) ++at_;
  }

  bool next_source(const Outsider& pivot, Slot from) {
    // A source has no lesser source beside it in its core.
    Set candidates = local_minima_ | pivot.black | spread(black_.data(), pivot.conflicts);
    candidates = (candidates & sources_) - pivot.conflicts - Set::below(from);
    if (all_sources_->holds(pivot.element)) candidates &= pivot.lesser;
    while (candidates) {
      if (grow_core(pivot, candidates.pop()) && survives(pivot)) {
        found_.pivot = pivot.element;
        return true;
      }
    }
    found_.pivot = kNoElement;
    return false;
  }

  // Goes breadth first from the source, around the pivot's conflicts, until it meets the pivot.
  bool grow_core(const Outsider& pivot, Slot source) {
    const Set lesser_sources = sources_ & Set::below(source);
    Set layer = Set::only(source), inner, passed;
    for (std::uint32_t depth = 1; layer; ++depth) {
      const bool last = bool(layer & pivot.black);
      Set next = spread(black_.data(), layer) - inner - layer;
      if (last) next &= pivot.lesser;
      passed |= next;
      next -= pivot.conflicts;
      if (next & lesser_sources) return false;
      if (last) {
        found_ = {kNoElement, inner | layer | next, layer, inner, source, depth};
        // Unless a conflict of the pivot comes before it, the core would complete by the pivot.
        return bool(passed & pivot.conflicts);
      }
      inner |= layer;
      layer = next;
    }
    return false;
  }

  // Whether no outsider comes between the core and the pivot, and the core completes to P.
  bool survives(const Outsider& pivot) {
    threats_.resize(border_.size());
    std::size_t count = 0;
    for (const Outsider& outsider : border_) {
      threats_[count] = &outsider;
      count += !(outsider.conflicts & found_.core);
    }
    const std::span threats(threats_.data(), count);
    for (const Outsider* threat : threats) {
      const Set earlier = threat < &pivot ? found_.inner | found_.last_layer : found_.inner;
      if ((threat->black & earlier) && system_->compatible(threat->element, pivot.element)) {
        return false;
      }
    }
    return completes_to_parent(threats);
  }

  // While it stays inside P, a completion takes the members breadth first from the source of the
  // moment. It leaves P if an outsider's turn comes before any of that outsider's conflicts is in.
  bool completes_to_parent(std::span<const Outsider*> threats) const {
    Set taken = found_.core, layer = Set::only(found_.source), seen = layer;
    Set lesser_sources = sources_ & Set::below(found_.source);
    while (layer && !threats.empty()) {
      Set next = spread(black_.data(), layer) - seen;
      const Set new_sources = next & lesser_sources;
      const Set turn = new_sources ? Set::only(new_sources.first()) : Set();
      if (turn) next &= Set::below(turn.first() + 1);
      std::size_t count = 0;
      for (const Outsider* threat : threats) {
        const Set before = taken | (next & threat->lesser);
        const bool blocked = bool(threat->conflicts & before);
        if (!blocked & bool(threat->black & layer) & !(turn & threat->lesser)) return false;
        threats[count] = threat;
        count += !blocked;
      }
      threats = threats.first(count);
      taken |= next;
      seen = turn ? turn : seen | next;
      layer = turn ? turn : next;
      if (turn) lesser_sources &= Set::below(turn.first());
    }
    return true;
  }

  const System* system_ = nullptr;
  const Sources* all_sources_ = nullptr;
  Elements members_;
  std::vector<Set> black_;
  Set sources_;
  Set local_minima_;
  std::vector<Outsider> border_;  // ascending
  std::size_t at_ = 0;
  Found found_;
  std::vector<const Outsider*> threats_;
  Slots slots_;
};

}  // namespace maxenum::pairs
