// All that the trees include. The trees are templates over an instruction set, `Isa`.
//
// Each instruction set's file includes this first, then turns its instructions on, and only then
// includes the trees. So nothing that two files share, such as a function of std::vector, is ever
// compiled with instructions that the processor may lack. For the same reason, every function in
// the trees' headers must depend on `Isa`. portable.cpp documents what an `Isa` offers.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/bitset.hpp"
#include "searches/cliques/families.hpp"
#include "searches/plexes/reusable_tree.hpp"
#include "searches/simd/instructions.hpp"
#include "walks/branch/report.hpp"

namespace maxenum::branch {

// The columns of a narrow row. The rest of its word has room for a count, and stays positive.
inline constexpr unsigned kNarrow = 57;

// Vector loads and stores may run so many rows past the end of a list.
inline constexpr std::size_t kSlackRows = 8;

struct Sifted {
  // The greatest `count(row) << kNarrow | row`, with each row cut down to the candidates.
  Word best;
  std::uint32_t count;
};

}  // namespace maxenum::branch
