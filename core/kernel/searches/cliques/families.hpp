// Families of subsets of eight candidates, as truth tables: bit s says whether subset s is one.
#pragma once

#include <array>

#include "base/bitset.hpp"

namespace maxenum::branch::cliques {

inline constexpr unsigned kTabled = 8;
// No graph of eight nodes has more maximal cliques (Moon and Moser).
inline constexpr unsigned kMostTabledCliques = 18;

struct alignas(32) Family {
  Word words __attribute__((vector_size(32)));
};

// By set: the family of its subsets.
extern const std::array<Family, 256> kSubsets;

}  // namespace maxenum::branch::cliques
