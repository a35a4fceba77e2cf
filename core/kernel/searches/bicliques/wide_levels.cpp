#include "searches/bicliques/wide_levels.hpp"

#include <algorithm>
#include <numeric>

namespace maxenum::bicliques {
namespace {

// With fewer candidates, a smaller matrix does not pay for its making.
constexpr std::uint32_t kLeastToNarrow = 8;
constexpr std::uint32_t kLeastToShrink = 8;
constexpr std::uint32_t kShrink = 3;
constexpr std::uint32_t kLeastToSift = 6;

}  // namespace

WideLevels::Level& WideLevels::level_at(std::size_t depth) {
  if (depth == levels_.size()) levels_.push_back(std::make_unique<Level>());
  return *levels_[depth];
}

void WideLevels::begin(Level& level, const Matrix& matrix, std::uint32_t first_excluded,
                       std::uint32_t excluded) {
  level.matrix = &matrix;
  Word* const all = aligned_room(level.bits, 2 * matrix.words);
  std::fill_n(all, matrix.words, ~Word{0});
  level.rows = all;
  level.chosen_rows = all + matrix.words;
  std::iota(level.candidates.data(), level.candidates.data() + level.end, excluded);
  std::uint32_t* const first =
      room(excluded_, first_excluded + matrix.items.size()) + first_excluded;
  std::iota(first, first + excluded, 0);
  level.first_excluded = first_excluded;
  level.excluded_end = first_excluded + excluded;
}

void WideLevels::start(const Matrix& matrix, std::uint32_t first_candidate,
                       const Itemset& itemset) {
  Level& level = level_at(depth_++);
  level.itemset = itemset;
  level.next = level.chosen = 0;
  level.end = static_cast<std::uint32_t>(matrix.items.size()) - first_candidate;
  room(level.candidates, level.end);
  begin(level, matrix, 0, first_candidate);
  shared_.lanes.weigh(matrix, level.rows, {level.candidates.data(), level.end},
                      room(level.supports, level.end));
  shared_.work += matrix.items.size() * matrix.words;
}

std::optional<Node> WideLevels::next() {
  Level& level = *levels_[depth_ - 1];
  if (level.chosen) excluded_[level.excluded_end++] = level.candidates[level.next - 1];
  while (level.next < level.end) {
    const std::uint32_t column = level.candidates[level.next++];
    shared_.work += level.matrix->words + excluded(level).size();
    if (shared_.lanes.restrict(*level.matrix, level.rows, column, excluded(level),
                               level.chosen_rows))
      continue;
    level.chosen = true;
    return shared_.items[level.itemset.items] = level.matrix->items[column];
  }
  level.chosen = false;
  return std::nullopt;
}

const Itemset& WideLevels::close() {
  Level &below = level_at(depth_), &level = *levels_[depth_ - 1];
  const std::span later(level.candidates.data() + level.next, level.end - level.next);
  const std::uint32_t support = level.supports[level.next - 1];
  std::uint32_t items = level.itemset.items + 1, kept = 0;
  if (!later.empty()) {
    std::uint32_t* const candidates = room(below.candidates, later.size());
    std::uint32_t* const supports = room(below.supports, later.size());
    shared_.lanes.weigh(*level.matrix, level.chosen_rows, later, supports);
    shared_.work += later.size() * level.matrix->words;
    // A later candidate whose rows all hold the choice is dropped: the choice would exclude it.
    std::uint32_t end = level.next;
    for (std::size_t i = 0; i < later.size(); ++i) {
      const std::uint32_t column = candidates[kept] = later[i], own = supports[kept] = supports[i];
      shared_.items[items] = level.matrix->items[column];
      items += own == support;
      kept += (own != support) & (own >= shared_.min_support);
      level.candidates[end] = column;
      level.supports[end] = level.supports[level.next + i];
      end += level.supports[end] != own;
    }
    level.end = end;
  }
  return below.itemset = {support, items, kept};
}

void WideLevels::rows(std::vector<std::uint32_t>& found) const {
  const Level& level = *levels_[depth_ - 1];
  for (const unsigned row : Members(level.chosen_rows, level.matrix->words))
    found.push_back(level.matrix->table_rows[row]);
}

void WideLevels::open(NarrowLevels& narrow) {
  Level &level = *levels_[depth_ - 1], &below = *levels_[depth_];
  const Matrix& matrix = *level.matrix;
  below.next = below.chosen = 0;
  below.end = below.itemset.reach;
  below.first_excluded = level.first_excluded;
  below.excluded_end = level.excluded_end;
  if (below.end >= kLeastToNarrow) {
    const std::uint32_t rows = count(level.chosen_rows, matrix.words);
    const bool shrinks =
        below.end >= kLeastToShrink && kShrink * blocks_for(rows) * kBlock <= matrix.words;
    if (rows <= 64 || shrinks || below.end >= kLeastToSift) {
      const auto all = excluded(level);
      shared_.lanes.weigh(matrix, level.chosen_rows, all, room(supports_, all.size()));
      shared_.work += all.size() * matrix.words;
      kept_.clear();
      for (std::size_t i = 0; i < all.size(); ++i)
        if (supports_[i] >= shared_.min_support) kept_.push_back(all[i]);
      below.first_excluded = level.excluded_end;
      below.excluded_end = below.first_excluded + static_cast<std::uint32_t>(kept_.size());
      std::ranges::copy(kept_,
                        room(excluded_, below.excluded_end + below.end) + below.first_excluded);
    }
    if (rows <= 64 || shrinks) {
      places_.clear();
      for (std::uint32_t i = 0; i < matrix.words; ++i)
        if (level.chosen_rows[i] != 0) places_.push_back(i);
      kept_.insert(kept_.end(), below.candidates.data(), below.candidates.data() + below.end);
      shared_.work += kept_.size() * places_.size();
      if (rows <= 64) return load(narrow, rows);
      below.own.assign(matrix, level.chosen_rows, places_, kept_, shared_.lanes);
      ++depth_;
      return begin(below, below.own, below.first_excluded,
                   below.excluded_end - below.first_excluded);
    }
  }
  below.matrix = &matrix;
  below.rows = level.chosen_rows;
  below.chosen_rows = aligned_room(below.bits, matrix.words);
  ++depth_;
}

void WideLevels::load(NarrowLevels& narrow, std::uint32_t rows) {
  const Level &level = *levels_[depth_ - 1], &below = *levels_[depth_];
  const Matrix& matrix = *level.matrix;
  const auto extract = [&](const Word* column) {
    Word packed;
    shared_.lanes.extract(column, level.chosen_rows, places_, &packed);
    return packed;
  };
  NarrowWeights& weights = narrow.weights;
  weights.planes = matrix.plane_count;
  for (unsigned p = 0; p < weights.planes; ++p) weights.plane[p] = extract(matrix.plane(p));
  while (weights.planes > 0 && weights.plane[weights.planes - 1] == 0) --weights.planes;
  const auto excluded = static_cast<std::uint32_t>(kept_.size() - below.end);
  Word* const columns = narrow.excluded(kept_.size());
  Node* const items = narrow.candidates(0).items;
  Word covered = 0;
  for (std::size_t i = 0; i < kept_.size(); ++i) {
    columns[i] = extract(matrix.column(kept_[i]));
    items[i] = matrix.items[kept_[i]];
    if (i < excluded) covered |= columns[i];
  }
  narrow.load(rows, excluded, below.end, below.itemset.items, covered);
  narrow.close();
  narrow.open();
}

}  // namespace maxenum::bicliques
