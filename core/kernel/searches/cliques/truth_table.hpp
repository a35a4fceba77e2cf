// Counts the maximal cliques among a few candidates without branching, on all subsets at once.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/simd/prelude.hpp"

namespace maxenum::branch::cliques {

// Visits the cliques among the candidates, kTabled at most, that none of the rows holding all of
// `joined` extends. Bit i of a subset stands for the i-th candidate.
template <class Isa>
void each_tabled_clique(const Word* rows, std::uint32_t row_count, Word joined, Word candidates,
                        const Word* adjacent, auto visit) {
  auto extended = kSubsets[0].words;
  for (std::uint32_t i = 0; i < row_count; ++i) {
    const Word row = rows[i] & -Word{(joined & ~rows[i]) == 0};
    extended |= kSubsets[Isa::extract(row, candidates)].words;
  }
  const unsigned all = bit(count(candidates)) - 1;
  auto cliques = kSubsets[all].words & ~extended;
  unsigned own = 1;
  for (Word rest = candidates; rest != 0; rest &= rest - 1, own <<= 1) {
    const Word neighbours = Isa::extract(adjacent[lowest(rest)], candidates);
    // A clique either lacks this candidate or lies among it and its neighbours.
    cliques &= kSubsets[all & ~own].words | kSubsets[neighbours | own].words;
  }
  for (unsigned word = 0; word < 4; ++word)
    for (Word rest = cliques[word]; rest != 0; rest &= rest - 1) visit(64 * word + lowest(rest));
}

}  // namespace maxenum::branch::cliques
