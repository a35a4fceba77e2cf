// Families of subsets of eight candidates, as truth tables: bit s says whether subset s is one.
#pragma once

#include <array>

#include "branch/words.hpp"

namespace maxenum::branch::cliques {

inline constexpr unsigned kTabled = 8;
// No graph of eight nodes has more maximal cliques (Moon and Moser).
inline constexpr unsigned kMostTabledCliques = 18;

struct alignas(32) Family {
  Word words __attribute__((vector_size(32)));
};

// By set: the family of its subsets.
inline const std::array<Family, 256> kSubsets = [] {
  std::array<Family, 256> subsets{};
  for (unsigned set = 0; set < 256; ++set)
    for (unsigned subset = 0; subset < 256; ++subset)
      if ((subset & ~set) == 0) subsets[set].words[subset / 64] |= bit(subset);
  return subsets;
}();

}  // namespace maxenum::branch::cliques
