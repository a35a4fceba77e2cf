// What the three kinds of level share.
#pragma once

#include <cstdint>
#include <vector>

#include "searches/bicliques/lanes.hpp"

namespace maxenum::bicliques {

// A closed itemset: the first `items` of the walk's stack of items.
struct Itemset {
  std::uint32_t support;  // How many transactions hold it.
  std::uint32_t items;
  std::uint32_t reach;  // At most so many more items can join.
};

struct Shared {
  Lanes lanes;
  std::uint32_t min_support;
  std::vector<Node> items;
  // Roughly the memory accesses since the rule last asked.
  std::uint64_t& work;
};

// Makes room without ever shrinking, so that a level's memory serves the next.
template <class Entry>
Entry* room(std::vector<Entry>& entries, std::size_t size) {
  if (entries.size() < size) [[unlikely]]
    entries.resize(size + size / 2);
  return entries.data();
}

}  // namespace maxenum::bicliques
