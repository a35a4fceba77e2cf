// Cores without masks, for a solution too large for them or with too many neighbours. It holds
// a few numbers for each member, however large the product around it.
#pragma once

#include "pairs/reverse/cores.hpp"

namespace maxenum::pairs {

class ListedCores final : public Cores {
 public:
  // `parent` holds P in ascending order, and must stay so until the next load().
  ListedCores(const Members& parent, const Sources& sources, Completion& completion)
      : parent_(parent), sources_(sources), completion_(completion) {}

  void load();
  Element next_pivot(Element from) override;
  bool next_core(Element pivot, Element from, Core& core) override;

 private:
  enum Role : char { kPlain, kBesidePivot, kConflict };

  bool in_parent(Element element) const {
    return std::ranges::binary_search(parent_.elements(), element);
  }
  bool overshadowed(Slot source, Element pivot) const;
  bool grow_core(Element pivot, Slot source, Core& core);

  const Members& parent_;
  const Sources& sources_;
  Completion& completion_;
  Elements offers_;  // each member's next promising neighbour from offered_from_ on
  Element offered_from_ = kNoElement;
  std::vector<Visit> reached_;
  Slots lesser_;  // each member's least neighbour that is a lesser source
  std::vector<Role> roles_;
  std::vector<std::uint64_t> seen_in_;  // the last call of grow_core() that reached each member
  std::uint64_t calls_ = 0;
  Slots slots_;
};

}  // namespace maxenum::pairs
