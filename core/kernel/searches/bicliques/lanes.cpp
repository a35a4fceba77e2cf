// Plain C++ for any processor, and the definition of what the vector versions must compute.
#include "searches/bicliques/lanes.hpp"

#include <algorithm>

#include "searches/simd/instructions.hpp"

namespace maxenum::bicliques {
namespace {

bool any_holds(const Word* columns, std::uint32_t length, Word rows) {
  return std::any_of(columns, columns + length, [&](Word column) { return !(rows & ~column); });
}

bool frequent(Word rows, const Cut& cut) {
  return (cut.min_support > 1 ? cut.weights.of(rows) : rows != 0) >= cut.min_support;
}

Sifted sift_candidates(Candidates above, std::uint32_t length, const Cut& request, Candidates below,
                       Node* closure) {
  const Cut cut = request;
  Sifted sifted{0, 0, 0};
  for (std::uint32_t i = 0; i < length; ++i) {
    const Word column = above.columns[i], rows = column & cut.rows;
    const Node item = above.items[i];
    above.columns[sifted.above] = column;
    below.columns[sifted.below] = rows;
    above.items[sifted.above] = below.items[sifted.below] = closure[sifted.closure] = item;
    sifted.above += rows != column;
    sifted.closure += rows == cut.rows;
    const bool free = (rows & (~cut.covered | (rows - 1))) != 0;
    sifted.below += free & (rows != cut.rows) & frequent(rows, cut);
  }
  return sifted;
}

std::uint32_t sift_excluded(const Word* above, std::uint32_t length, const Cut& request,
                            Word* below) {
  const Cut cut = request;
  std::uint32_t kept = 0;
  for (std::uint32_t i = 0; i < length; ++i) {
    const Word rows = below[kept] = above[i] & cut.rows;
    kept += ((rows & (rows - 1)) != 0) & frequent(rows, cut);
  }
  return kept;
}

bool restrict(const WideView& matrix, const Word* above, std::uint32_t column,
              std::span<const std::uint32_t> excluded, Word* rows) {
  const std::size_t words = matrix.words;
  const Word* chosen = matrix.column(column);
  for (std::size_t i = 0; i < words; ++i) rows[i] = above[i] & chosen[i];
  return std::any_of(excluded.rbegin(), excluded.rend(), [&](std::uint32_t index) {
    const Word* other = matrix.column(index);
    for (std::size_t first = 0; first < words; first += kBlock) {
      Word missed = 0;
      for (std::size_t i = first; i < first + kBlock; ++i) missed |= rows[i] & ~other[i];
      if (missed != 0) return false;
    }
    return true;
  });
}

void weigh(const WideView& matrix, const Word* rows, std::span<const std::uint32_t> columns,
           std::uint32_t* supports) {
  for (const std::uint32_t index : columns) {
    const Word* column = matrix.column(index);
    std::uint32_t total = 0;
    for (unsigned p = matrix.plane_count; p-- > 0;) {
      total *= 2;
      const Word* plane = matrix.plane(p);
      for (std::size_t i = 0; i < matrix.plane_words[p]; ++i)
        total += count(rows[i] & column[i] & plane[i]);
    }
    for (std::size_t i = 0; i < matrix.words; ++i) total += count(rows[i] & column[i]);
    *supports++ = total;
  }
}

// The bits of `word` under `mask`, moved together at the low end.
Word gather(Word word, Word mask) {
  Word packed = 0;
  for (word &= mask; word != 0; word &= word - 1) packed |= bit(count(mask & ((word & -word) - 1)));
  return packed;
}

template <Word (*kGather)(Word, Word)>
void extract(const Word* column, const Word* rows, std::span<const std::uint32_t> places,
             Word* packed) {
  Word last = 0;
  unsigned filled = 0;
  for (const std::uint32_t place : places) {
    const Word bits = kGather(column[place], rows[place]);
    *packed = last |= bits << filled;
    const unsigned total = filled + count(rows[place]);
    last = total >= 64 ? bits >> 1 >> (63 - filled) : last;
    packed += total / 64;
    filled = total % 64;
  }
  if (filled > 0) *packed = last;
}

#if defined(__x86_64__)
// As assembly, so that the loop around it needs no target of its own.
Word pext(Word word, Word mask) {
  Word packed;
  asm("pextq %2, %1, %0" : "=r"(packed) : "r"(word), "r"(mask));
  return packed;
}
#endif

}  // namespace

Lanes lanes() {
  Lanes chosen{any_holds, sift_candidates, sift_excluded, restrict, weigh, extract<gather>};
#if defined(__x86_64__)
  const std::string_view name = branch::instructions().name;
  if (name != "portable") chosen.extract = extract<pext>;
  if (name != "portable") use_avx2(chosen);
#endif
  return chosen;
}

}  // namespace maxenum::bicliques
