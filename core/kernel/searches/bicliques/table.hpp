// Transactions as lists of items, and LCM's reduction of them to those of one item.
#pragma once

#include <span>
#include <vector>

#include "base/lists.hpp"
#include "searches/bicliques/narrow_levels.hpp"

namespace maxenum::bicliques {

// Its columns are the excluded items and then the candidates, in the order of the search.
// Transactions that hold the same candidates are one row, with the excluded items that they share.
struct Table {
  Lists rows;  // Each in rising order.
  std::vector<std::uint32_t> weights;
  Lists origins;  // By row: the rows of the table that it was made from.
  std::vector<Node> items;
  std::uint32_t first_candidate = 0;
  // Filled by index(), for the candidates.
  Lists occurrences;
  std::vector<std::uint32_t> supports;

  std::uint32_t columns() const { return static_cast<std::uint32_t>(items.size()); }
  void index();
  // Whether an earlier column holds all the rows of this candidate.
  bool dominated(std::uint32_t column, std::uint64_t& work) const;
  // The most items that follow the candidate in one row.
  std::uint32_t reach(std::uint32_t column) const;
};

// Some rows of a table, in which the columns before `first_candidate` are excluded.
struct Part {
  const Table& table;
  std::span<const std::uint32_t> rows;
  std::uint32_t first_candidate;
  std::uint32_t chosen;  // The column that all these rows hold by choice, or kNoNode.
};

class Reducer {
 public:
  Reducer(Shared& shared, std::size_t columns);

  // Adds to the `items` of the stack the candidates that all the rows hold. With no chosen column
  // they stay candidates.
  Itemset close(const Part& part, std::uint32_t items);
  // Follows close().
  void reduce(const Part& part, Table& reduced);

  // In place of both, for at most 64 rows.
  void load(const Part& part, std::uint32_t items, NarrowLevels& narrow);

 private:
  void sort_touched(std::size_t columns);
  // Gives each row its group by the candidates that it holds, which go to `keys_`.
  void group(const Part& part);

  Shared& shared_;
  std::vector<Word> cells_;  // By column, and zero between calls: a support, or a set of rows.
  std::vector<Word> present_;
  std::vector<std::uint32_t> touched_;  // After close(): the columns that are left, in order.
  std::vector<std::uint32_t> numbers_;  // By column: its number in the reduced table, or kNoNode.
  Lists keys_;
  std::vector<std::uint32_t> slots_, groups_, scratch_;
};

}  // namespace maxenum::bicliques
