// Cores without masks, for a solution too large for them or with too many neighbours. It holds
// a few numbers for each member, however large the product around it.
#pragma once

#include "searches/pairs/reverse/cores.hpp"
#include "searches/pairs/reverse/source_sieve.hpp"

namespace maxenum::pairs {

class ListedCores final : public Cores {
 public:
  // `parent` holds P in ascending order, and must stay so until the next load().
  ListedCores(const Members& parent, const Sources& sources, Completion& completion)
      : parent_(parent),
        sources_(sources),
        completion_(completion),
        sieve_(parent, sources, completion) {}

  void load();
  Element next_pivot(Element from) override;
  bool next_core(Element pivot, Element from, Core& core) override;

 private:
  static constexpr std::size_t kSmallRestriction = 100;

  enum Role : char { kPlain, kBesidePivot, kConflict };

  bool in_parent(Element element) const {
    return std::ranges::binary_search(parent_.elements(), element);
  }
  const Slots& possible_sources(Element pivot);
  bool overshadowed(Slot source, Element pivot) const;
  bool grow_core(Element pivot, Slot source, Core& core);

  const Members& parent_;
  const Sources& sources_;
  Completion& completion_;
  SourceSieve sieve_;
  Elements offers_;  // each member's next promising neighbour from offered_from_ on
  Element offered_from_ = kNoElement;
  std::vector<Visit> reached_;
  Slots lesser_;  // each member's least neighbour that is a lesser source
  std::vector<Role> roles_;
  std::vector<std::uint64_t> seen_in_;  // the last search that reached each member
  std::uint64_t calls_ = 0;
  Slots every_slot_, near_slots_;
  Slots slots_, conflicts_;
};

}  // namespace maxenum::pairs
