// A dense table as a matrix of bits.
#pragma once

#include "searches/bicliques/table.hpp"

namespace maxenum::bicliques {

// Room for so many words, from a multiple of a block's size in memory.
inline Word* aligned_room(std::vector<Word>& bits, std::size_t words) {
  Word* const first = room(bits, words + kBlock);
  return first + -(reinterpret_cast<std::uintptr_t>(first) / sizeof(Word)) % kBlock;
}

constexpr std::size_t blocks_for(std::size_t rows) {
  return (words_for(rows) + kBlock - 1) / kBlock;
}

// The bits of some of a table's rows. The heaviest come first, so that most planes are short.
class Matrix : public WideView {
 public:
  Matrix() = default;
  Matrix(const Matrix&) = delete;

  // Whether a matrix beats the table's lists.
  static bool suits(const Table& table);
  void assign(const Table& table);
  // These columns of `above`, and its planes, cut down to `rows`.
  void assign(const Matrix& above, const Word* rows, std::span<const std::uint32_t> places,
              std::span<const std::uint32_t> columns, const Lanes& lanes);

  std::vector<Node> items;
  std::vector<std::uint32_t> table_rows;

 private:
  void clear(unsigned planes);
  void trim_planes();

  std::vector<Word> bits_;
};

}  // namespace maxenum::bicliques
