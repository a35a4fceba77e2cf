#include "searches/pairs/reverse/source_sieve.hpp"

#include <ranges>

namespace maxenum::pairs {

void SourceSieve::load() {
  verdicts_.assign(parent_.size() < kLeastMembers ? 0 : parent_.size(), {});
  first_source_ = kNoSlot;
}

void SourceSieve::focus(Element pivot, const Slots& conflicts, const Slots& links) {
  if (verdicts_.empty()) return;
  pivot_ = pivot;
  links_ = links;
  conflicts_ = conflicts;
  conflicting_.assign(parent_.size(), false);
  for (Slot slot : conflicts) conflicting_[slot] = true;
  studies_left_ = kStudiesPerPivot;
}

bool SourceSieve::rules_out(Slot source) {
  if (verdicts_.empty()) return false;
  if (!verdicts_[source].studied && studies_left_-- > 0) study(source);
  if (source == first_source_) return precedes_pi() || precedes_its_conflicts();
  const Slots& path = verdicts_[source].path;
  return !path.empty() && std::ranges::none_of(path, [&](Slot slot) { return conflicting_[slot]; });
}

void SourceSieve::study(Slot source) {
  verdicts_[source].studied = true;
  above_.assign(parent_.size(), kNoSlot);
  layers_.resize(parent_.size());
  order_.assign(1, source);
  above_[source] = source;
  layers_[source] = 0;
  for (std::size_t at = 0, layer_end = 1; at < order_.size(); ++at) {
    if (at == layer_end) {
      std::sort(order_.begin() + at, order_.end());
      layer_end = order_.size();
    }
    const Slot slot = order_[at];
    if (slot < source && sources_.holds(parent_[slot])) {
      if (completes(at)) return;
      for (Slot on = slot; on != source; on = above_[on]) verdicts_[source].path.push_back(on);
      return;
    }
    parent_.links(parent_[slot], at == 0 ? kNoElement : parent_[above_[slot]], slots_);
    for (Slot next : slots_) {
      if (above_[next] != kNoSlot) continue;
      above_[next] = slot;
      layers_[next] = layers_[slot] + 1;
      order_.push_back(next);
    }
  }
  find_pi();
}

// No lesser source was met, so the order is P's canonical one.
void SourceSieve::find_pi() {
  const auto lengths = std::views::iota(std::size_t{1}, order_.size());
  const auto too_short = [&](std::size_t prefix) { return !completes(prefix); };
  const Slot pi = order_[std::ranges::partition_point(lengths, too_short) - lengths.begin()];
  pi_ = {layers_[pi], parent_[pi]};
  first_source_ = order_[0];
  first_above_ = above_;
  first_layers_ = layers_;
}

bool SourceSieve::precedes_pi() const {
  return std::ranges::any_of(links_, [&](Slot beside) {
    if (Rank{first_layers_[beside] + 1, pivot_} > pi_) return false;
    while (beside != first_source_ && !conflicting_[beside]) beside = first_above_[beside];
    return beside == first_source_;
  });
}

bool SourceSieve::precedes_its_conflicts() const {
  return std::ranges::any_of(links_, [&](Slot beside) {
    const Rank pivot{first_layers_[beside] + 1, pivot_};
    return std::ranges::all_of(
        conflicts_, [&](Slot slot) { return pivot < Rank{first_layers_[slot], parent_[slot]}; });
  });
}

bool SourceSieve::completes(std::size_t prefix) {
  prefix_.clear();
  for (Slot slot : std::span(order_).first(prefix)) prefix_.push_back(parent_[slot]);
  return completion_.run(prefix_, 0, [&](Rank next) {
    return std::ranges::binary_search(parent_.elements(), next.element);
  });
}

}  // namespace maxenum::pairs
