// What was left of the two graphs when earlier mappings had finished a piece.
//
// How far a mapping can still grow depends on that alone. So if one largest mapping is enough, and
// an earlier one as large left the same, nothing is lost by going no further.
#pragma once

#include <vector>

#include "searches/pairs/domain.hpp"

namespace maxenum::pairs::edges {

template <class Set>
class Remainders {
 public:
  // Whether the remainder was met with this size or more. If not, it is noted, over any other.
  bool seen(const Domain<Set>& remainder, unsigned size) {
    if (noted_ >= entries_.size() && entries_.size() < kMostEntries) {
      entries_.assign(entries_.empty() ? kFewestEntries : 8 * entries_.size(), {});
    }
    std::uint64_t hash = 0;
    for (const Set* side : {&remainder.left, &remainder.right}) {
      for (Word word : side->words) hash = (hash ^ hash >> 32 ^ word) * 0x9e3779b97f4a7c15;
    }
    Entry& entry = entries_[(hash >> 32) * entries_.size() >> 32];
    if (entry.size >= size && entry.left == remainder.left && entry.right == remainder.right)
      return true;
    entry = {remainder.left, remainder.right, size};
    ++noted_;
    return false;
  }

 private:
  struct Entry {
    Set left, right;
    unsigned size = 0;
  };

  static constexpr std::size_t kFewestEntries = 256, kMostEntries = (1 << 20) / sizeof(Entry);

  std::vector<Entry> entries_;
  std::size_t noted_ = 0;
};

}  // namespace maxenum::pairs::edges
