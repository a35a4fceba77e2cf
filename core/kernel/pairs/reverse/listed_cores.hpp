// Cores without masks, for a solution too large for them or with too many neighbours. It holds
// nothing but P and its black edges, however large the product around it.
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
  bool grow_core(Element pivot, Slot source, Core& core);

  const Members& parent_;
  const Sources& sources_;
  Completion& completion_;
  std::vector<std::size_t> starts_;  // of each member's part of black_
  Slots black_;
  std::vector<Role> roles_;
  std::vector<std::uint64_t> seen_in_;  // the last call of grow_core() that reached each member
  std::uint64_t calls_ = 0;
  Slots slots_;
};

}  // namespace maxenum::pairs
