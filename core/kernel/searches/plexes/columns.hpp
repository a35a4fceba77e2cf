// Tests on sets of columns, and tallies that hold a number for each column.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/simd/prelude.hpp"

namespace maxenum::branch::plexes {

// A test of what a node misses.
template <class Columns>
struct Sieve {
  using Set = typename Columns::Set;

  Set members, saturated, pool;
  // It must miss no saturated column, and fewer members and fewer of the pool than these.
  std::size_t member_limit, pool_limit;

  bool passes(const Set& missed) const {
    const bool joins = missed.shared(members) < member_limit;
    const bool keeps_up = missed.shared(pool) < pool_limit;
    const bool admitted = !missed.meets(saturated);
    return joins & keeps_up & admitted;  // No branches: they would be mispredicted.
  }

  bool passes_any(const Set* rows, std::size_t count) const {
    for (std::size_t i = 0; i < count; ++i)
      if (passes(rows[i])) return true;
    return false;
  }

  // Copies the rows that pass, and counts them. `kept` may be `rows`.
  std::uint32_t sift(const Set* rows, std::size_t count, Set* kept) const {
    std::uint32_t passed = 0;
    for (std::size_t i = 0; i < count; ++i) {
      kept[passed] = rows[i];
      passed += passes(kept[passed]);
    }
    return passed;
  }
};

// Up to 64 columns a word, with a tally in one byte a column.
template <class Isa, std::size_t kWords>
struct FewColumns {
  static constexpr std::size_t kCapacity = std::min<std::size_t>(64 * kWords, 255);
  using Set = Bitset<kWords>;

  struct Tally {
    std::array<typename Isa::Bytes, kWords> parts;

    void reset(std::size_t) { parts = {}; }

    void add(const Set& set) {
      for (std::size_t i = 0; i < kWords; ++i) parts[i].add(set.words[i]);
    }

    void subtract(const Set& set) {
      for (std::size_t i = 0; i < kWords; ++i) parts[i].subtract(set.words[i]);
    }

    unsigned operator[](unsigned column) const { return parts[column / 64][column % 64]; }

    Set above(std::size_t limit, Set among) const {
      if (limit >= kCapacity) return {};
      for (std::size_t i = 0; i < kWords; ++i) among.words[i] &= parts[i].above(limit);
      return among;
    }

    // The first column of the greatest number, which must not be 0.
    unsigned worst(const Set& among) const {
      unsigned greatest = 0;
      for (std::size_t i = 0; i < kWords; ++i)
        greatest = std::max(greatest, parts[i].greatest(among.words[i]));
      return above(greatest - 1, among).first();
    }
  };
};

}  // namespace maxenum::branch::plexes
