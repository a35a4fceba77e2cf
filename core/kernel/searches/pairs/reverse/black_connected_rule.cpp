#include "searches/pairs/reverse/black_connected_rule.hpp"

#include <ranges>
#include <utility>

#include "searches/pairs/reverse/masked_cores.hpp"

namespace maxenum::pairs {
namespace {

static_assert(kNoElement == reverse::kNone);

struct Notes final : reverse::Notes {
  Cores* cores = nullptr;  // until P is first asked about
  MaskedCores<1> narrow;
  MaskedCores<4> wide;
};

}  // namespace

BlackConnectedRule::BlackConnectedRule(const Problem& problem)
    : problem_(problem),
      parent_(problem.members()),
      completion_(problem.members(), problem.sources),
      listed_(*parent_, problem.sources, completion_) {}

Element BlackConnectedRule::next_source(Element after) {
  return problem_.sources.next(*problem_.system, after + 1);
}

bool BlackConnectedRule::root(Element source, Elements& root) {
  const auto keeps_source = [&](Rank next) {
    return next.element > source || !problem_.sources.holds(next.element);
  };
  if (!completion_.run({&source, 1}, 0, keeps_source)) return false;
  take_completion(root);
  return true;
}

void BlackConnectedRule::open(Tuple& tuple, Element pi) {
  if (pi == kNoElement && canonical_order(tuple.P).empty()) {
    throw BadCursor("P is not a maximal solution");
  }
  if (!tuple.notes) tuple.notes = std::make_unique<Notes>();
  static_cast<Notes&>(*tuple.notes).cores = nullptr;
}

Element BlackConnectedRule::next_element(Tuple& tuple) {
  return cores(tuple).next_pivot(tuple.w + 1);
}

// There is one restricted solution, and it is written out only if it has a child.
reverse::Outcome BlackConnectedRule::next_restricted(Tuple& tuple) {
  if (!tuple.R.empty() || !find_child(tuple, 0, child_)) return Outcome::none;
  child_for_ = tuple.serial;
  hold(tuple);
  restricted(tuple.w, tuple.R);
  return Outcome::found;
}

reverse::Outcome BlackConnectedRule::next_child(Tuple& tuple, Elements& child) {
  if (std::exchange(child_for_, std::nullopt) == tuple.serial) {
    child.swap(child_);
    return Outcome::found;
  }
  const auto source =
      std::ranges::find_if(tuple.S, [&](Element member) { return problem_.sources.holds(member); });
  const Element from = source == tuple.S.end() ? 0 : *source + 1;
  return find_child(tuple, from, child) ? Outcome::found : Outcome::none;
}

// The second half of the child test: completing the core and w must keep them as a prefix.
bool BlackConnectedRule::find_child(Tuple& tuple, Element from, Elements& child) {
  while (cores(tuple).next_core(tuple.w, from, core_)) {
    const Element source = core_.elements[core_.source];
    const auto keeps_prefix = [&](Rank next) {
      return next > core_.pivot && (next.element > source || !problem_.sources.holds(next.element));
    };
    core_.elements.push_back(tuple.w);
    if (completion_.run(core_.elements, core_.source, keeps_prefix)) {
      take_completion(child);
      return true;
    }
    from = source + 1;
  }
  return false;
}

void BlackConnectedRule::parent(const Elements& solution, Tuple& tuple) {
  const Elements order = canonical_order(solution);
  if (order.empty()) throw BadCursor("P is not a maximal solution");
  const auto inside = [&](Rank next) { return std::ranges::binary_search(solution, next.element); };
  // Once a prefix completes to the solution, so does each longer one.
  const std::size_t core_size = *std::ranges::partition_point(
      std::views::iota(std::size_t{0}, order.size() - 1),
      [&](std::size_t last) { return !completion_.run({order.data(), last + 1}, 0, inside); });
  tuple.w = order[core_size];
  tuple.P.clear();
  if (core_size > 0) {
    completion_.run({order.data(), core_size}, 0, [](Rank) { return true; });
    take_completion(tuple.P);
  }
  if (std::ranges::binary_search(tuple.P, tuple.w)) throw BadCursor("P is not a maximal solution");
  parent_->assign(tuple.P);
  restricted(tuple.w, tuple.R);
}

bool BlackConnectedRule::is_solution(const Elements& set) {
  const Elements order = canonical_order(set);
  return !order.empty() && completion_.run(order, 0, [](Rank) { return false; });
}

bool BlackConnectedRule::is_position(Tuple& tuple) {
  if (!tuple.path.empty()) return false;
  if (tuple.R.empty()) return true;
  if (std::ranges::binary_search(tuple.P, tuple.w)) return false;
  hold(tuple);
  restricted(tuple.w, scratch_);
  return scratch_ == tuple.R;
}

Cores& BlackConnectedRule::cores(Tuple& tuple) {
  auto& notes = static_cast<Notes&>(*tuple.notes);
  if (notes.cores == nullptr) {
    hold(tuple);
    const auto loads = [&](auto& masked) {
      if (!masked.load(*problem_.system, *parent_, problem_.sources, scratch_)) return;
      notes.cores = &masked;
    };
    notes.cores = &listed_;
    if (tuple.P.size() <= notes.narrow.kMostMembers) {
      loads(notes.narrow);
    } else if (tuple.P.size() <= notes.wide.kMostMembers) {
      loads(notes.wide);
    }
  }
  if (notes.cores == &listed_) {
    hold(tuple);
    if (std::exchange(listed_for_, tuple.serial) != tuple.serial) listed_.load();
  }
  return *notes.cores;
}

void BlackConnectedRule::hold(const Tuple& tuple) {
  if (std::exchange(held_, tuple.serial) != tuple.serial) parent_->assign(tuple.P);
}

// Drops the members that conflict with the pivot, and keeps the pivot's black component.
void BlackConnectedRule::restricted(Element pivot, Elements& result) {
  enum : char { kUnseen, kKept, kDropped };
  marks_.assign(parent_->size(), kUnseen);
  parent_->conflicts(pivot, slots_);
  for (Slot slot : slots_) marks_[slot] = kDropped;
  reached_.assign(1, {kNoSlot});
  for (std::size_t done = 0; done < reached_.size(); ++done) {
    const Element element = done == 0 ? pivot : (*parent_)[reached_[done].slot];
    parent_->links(element, reached_[done].via, slots_);
    for (Slot slot : slots_) {
      if (marks_[slot] != kUnseen) continue;
      marks_[slot] = kKept;
      reached_.push_back({slot, element});
    }
  }
  result.clear();
  for (Slot slot = 0; slot < parent_->size(); ++slot) {
    if (marks_[slot] == kKept) result.push_back((*parent_)[slot]);
  }
  result.insert(std::ranges::lower_bound(result, pivot), pivot);
}

// A sorted set by (layer, element) from its source; empty if the set is not good.
Elements BlackConnectedRule::canonical_order(const Elements& set) {
  held_ = 0;
  parent_->truncate(0);
  reached_.clear();
  for (Element element : set) {
    if (!parent_->fits(element)) return {};
    if (reached_.empty() && problem_.sources.holds(element)) reached_.push_back({parent_->size()});
    parent_->push(element);
  }
  if (reached_.empty()) return {};
  marks_.assign(set.size(), false);
  marks_[reached_[0].slot] = true;
  Elements order;
  while (order.size() < reached_.size()) {
    std::ranges::sort(std::span(reached_).subspan(order.size()), {}, &Visit::slot);
    for (const std::size_t end = reached_.size(); order.size() < end;) {
      const Visit visit = reached_[order.size()];
      order.push_back(set[visit.slot]);
      parent_->links(order.back(), visit.via, slots_);
      for (Slot slot : slots_) {
        if (!std::exchange(marks_[slot], true)) reached_.push_back({slot, order.back()});
      }
    }
  }
  return order.size() == set.size() ? order : Elements();
}

void BlackConnectedRule::take_completion(Elements& set) const {
  set = completion_.elements();
  std::ranges::sort(set);
}

}  // namespace maxenum::pairs
