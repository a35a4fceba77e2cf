// The loops over columns of bits, once for each instruction set. All give the same results.
//
// A column is an item, and its bits are the rows that hold it. A row stands for one transaction or
// more: plane p holds the rows whose weight, less one, has bit p.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/bitset.hpp"
#include "base/graph.hpp"

namespace maxenum::bicliques {

// The words of one vector. Loads and stores may run so many entries past the end of a list.
inline constexpr std::uint32_t kBlock = 4;

struct NarrowWeights {
  unsigned planes = 0;
  std::array<Word, 32> plane;

  std::uint32_t of(Word rows) const {
    std::uint32_t total = count(rows);
    for (unsigned p = 0; p < planes; ++p) total += count(rows & plane[p]) << p;
    return total;
  }
};

// Columns of one word, to be cut down to `rows`.
struct Cut {
  Word rows;
  Word covered;  // The rows that hold an excluded item.
  std::uint32_t min_support;
  const NarrowWeights& weights;
};

struct Candidates {
  Word* columns;
  Node* items;
};

struct Sifted {
  std::uint32_t above, below, closure;
};

// Columns of whole blocks. The planes follow one another as the columns do.
struct WideView {
  std::size_t words = 0;
  Word* columns = nullptr;
  Word* planes = nullptr;
  unsigned plane_count = 0;
  // A plane has no bit beyond so many words.
  std::array<std::uint32_t, 32> plane_words;

  Word* column(std::size_t index) const { return columns + index * words; }
  Word* plane(std::size_t index) const { return planes + index * words; }
};

struct Lanes {
  bool (*any_holds)(const Word* columns, std::uint32_t length, Word rows);

  // The items that all the rows hold go to `closure`. The others go to `below`, cut down, if they
  // keep enough support and are more than one covered row. `above` keeps those that have a row
  // outside the cut.
  Sifted (*sift_candidates)(Candidates above, std::uint32_t length, const Cut& cut,
                            Candidates below, Node* closure);

  // Keeps the columns that have enough support, and two rows or more, after the cut.
  std::uint32_t (*sift_excluded)(const Word* above, std::uint32_t length, const Cut& cut,
                                 Word* below);

  // Sets `rows` to those of `above` in the column, and tells whether an excluded column holds all.
  bool (*restrict)(const WideView& matrix, const Word* above, std::uint32_t column,
                   std::span<const std::uint32_t> excluded, Word* rows);

  // The support of each column among the rows.
  void (*weigh)(const WideView& matrix, const Word* rows, std::span<const std::uint32_t> columns,
                std::uint32_t* supports);

  // Moves the column's bits under `rows` together. `places` are the words of `rows` that have any.
  void (*extract)(const Word* column, const Word* rows, std::span<const std::uint32_t> places,
                  Word* packed);
};

// Those of the instruction set that new walks use.
Lanes lanes();

// Replaces those that AVX2 does faster.
void use_avx2(Lanes& lanes);

}  // namespace maxenum::bicliques
