// The deep levels, where at most 64 rows are left and a column is one word.
#pragma once

#include <array>
#include <optional>

#include "searches/bicliques/itemset.hpp"

namespace maxenum::bicliques {

class NarrowLevels {
 public:
  explicit NarrowLevels(Shared& shared) : shared_(shared) {}

  bool empty() const { return depth_ == 0; }

  // To start, a caller fills these, and calls load(), close() and perhaps open().
  NarrowWeights weights;
  Word* excluded(std::size_t columns) { return make_room(columns + kBlock), columns_.data(); }
  Candidates candidates(std::size_t excluded) { return {&columns_[excluded], &items_[excluded]}; }

  // `items` of the stack are chosen, and the rows numbered below `rows` hold them.
  void load(unsigned rows, std::uint32_t excluded, std::uint32_t candidates, std::uint32_t items,
            Word covered) {
    const Word all = ~Word{0} >> (64 - rows);
    levels_[0] = {all, covered, 0, excluded, excluded, excluded + candidates, {0, items, 0}};
    chosen_ = 0;
  }

  // What any solution below the deepest level's later choices keeps within.
  Itemset bound() const {
    const Level& level = levels_[depth_];
    return {level.itemset.support - 1, level.itemset.items, level.end - level.next};
  }

  std::optional<Node> next() {
    Level& level = levels_[depth_];
    Word* const columns = columns_.data();
    if (several(level.rows)) columns[level.excluded_end++] = level.rows;
    level.covered |= level.rows;
    while (level.next < level.end) {
      const Word rows = columns[level.next++];
      if ((rows & ~level.covered) == 0) {
        const std::uint32_t excluded = level.excluded_end - level.first;
        shared_.work += excluded;
        if (!several(rows) || shared_.lanes.any_holds(columns + level.first, excluded, rows))
          continue;
      }
      level.rows = rows;
      chosen_ = 1;
      return shared_.items[level.itemset.items] = items_[level.next - 1];
    }
    return std::nullopt;
  }

  // A later candidate whose rows all hold the choice is dropped: the choice would exclude it.
  [[gnu::always_inline]] const Itemset& close() {
    Level &level = levels_[depth_], &below = levels_[depth_ + 1];
    const std::uint32_t first = level.end + kBlock, length = level.end - level.next;
    const std::uint32_t start = first + (level.excluded_end - level.first) + kBlock;
    const std::uint32_t items = level.itemset.items + chosen_;
    Sifted sifted{0, 0, 0};
    if (length > 0) {
      make_room(start + length + kBlock);
      sifted = shared_.lanes.sift_candidates(candidates(level.next), length, cut(level),
                                             candidates(start), &shared_.items[items]);
      level.end = level.next + sifted.above;
      shared_.work += length;
    }
    const Itemset itemset{weights.of(level.rows), items + sifted.closure, sifted.below};
    below = {0, level.covered & level.rows, first, first, start, start + sifted.below, itemset};
    return below.itemset;
  }

  // The rows of the deepest level's choice.
  Word rows() const { return levels_[depth_].rows; }

  void open() {
    const Level& level = levels_[depth_];
    Level& below = levels_[++depth_];
    below.excluded_end +=
        shared_.lanes.sift_excluded(&columns_[level.first], level.excluded_end - level.first,
                                    cut(level), &columns_[below.first]);
  }

  void climb() { --depth_; }

 private:
  // Its columns are the excluded ones from `first` on, a gap, and the candidates from `next` on.
  struct Level {
    Word rows;     // Those of its choice.
    Word covered;  // The rows that hold an excluded item. A column of one row is known only here.
    std::uint32_t first, excluded_end, next, end;
    Itemset itemset;
  };

  static bool several(Word rows) { return (rows & (rows - 1)) != 0; }

  Cut cut(const Level& level) const {
    return {level.rows, level.covered, shared_.min_support, weights};
  }

  void make_room(std::size_t size) {
    room(columns_, size);
    room(items_, size);
  }

  Shared& shared_;
  // Level 0 is what was loaded. Each level below has fewer rows than the one above.
  std::array<Level, 67> levels_;
  std::size_t depth_ = 0;
  std::uint32_t chosen_ = 0;  // Whether close() follows next() or load().
  std::vector<Word> columns_;
  std::vector<Node> items_;
};

}  // namespace maxenum::bicliques
