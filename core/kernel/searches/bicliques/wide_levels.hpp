// The levels of a dense table, where a column is a row of machine words.
#pragma once

#include <memory>
#include <optional>

#include "searches/bicliques/matrix.hpp"
#include "searches/bicliques/narrow_levels.hpp"

namespace maxenum::bicliques {

class WideLevels {
 public:
  explicit WideLevels(Shared& shared) : shared_(shared) {}

  bool empty() const { return depth_ == 0; }

  // Opens the first level. The matrix is the table's, and outlives the levels.
  void start(const Matrix& matrix, std::uint32_t first_candidate, const Itemset& itemset);

  Itemset bound() const {
    const Level& level = *levels_[depth_ - 1];
    return {level.itemset.support, level.itemset.items, level.end - level.next};
  }

  std::optional<Node> next();
  const Itemset& close();
  // Appends the table's rows that hold the deepest level's choice.
  void rows(std::vector<std::uint32_t>& found) const;
  // Opens a level here, or the first narrow one.
  void open(NarrowLevels& narrow);
  void climb() { --depth_; }

 private:
  struct Level {
    const Matrix* matrix;
    Matrix own;  // If the level has far fewer rows than the matrix above.
    Itemset itemset;
    const Word* rows;
    Word* chosen_rows;
    std::vector<Word> bits;
    std::vector<std::uint32_t> candidates, supports;
    std::uint32_t next, end;
    bool chosen;
    // Its part of `excluded_`.
    std::uint32_t first_excluded, excluded_end;
  };

  Level& level_at(std::size_t depth);
  // The level takes all the rows of this matrix, and its first columns as the excluded ones.
  void begin(Level& level, const Matrix& matrix, std::uint32_t first_excluded,
             std::uint32_t excluded);
  void load(NarrowLevels& narrow, std::uint32_t rows);
  std::span<const std::uint32_t> excluded(const Level& level) const {
    return {excluded_.data() + level.first_excluded, excluded_.data() + level.excluded_end};
  }

  Shared& shared_;
  std::vector<std::unique_ptr<Level>> levels_;
  std::size_t depth_ = 0;
  std::vector<std::uint32_t> excluded_, places_, kept_, supports_;
};

}  // namespace maxenum::bicliques
