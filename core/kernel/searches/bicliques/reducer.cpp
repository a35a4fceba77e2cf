#include <algorithm>
#include <bit>
#include <utility>

#include "searches/bicliques/table.hpp"

namespace maxenum::bicliques {

Reducer::Reducer(Shared& shared, std::size_t columns)
    : shared_(shared), cells_(columns), present_(words_for(columns)), numbers_(columns, kNoNode) {}

void Reducer::sort_touched(std::size_t columns) {
  const std::span<std::uint32_t> part = touched_;
  if (part.size() < 4 || words_for(columns) > 16 * part.size())
    return void(std::ranges::sort(part));
  std::uint32_t least = kNoNode;
  for (const std::uint32_t column : part) {
    insert(present_.data(), column);
    least = std::min(least, column);
  }
  for (std::size_t word = least / 64, next = 0; next < part.size(); ++word)
    for (Word rest = std::exchange(present_[word], 0); rest != 0; rest &= rest - 1)
      part[next++] = static_cast<std::uint32_t>(64 * word + lowest(rest));
}

Itemset Reducer::close(const Part& part, std::uint32_t items) {
  const Table& table = part.table;
  std::uint32_t* const touched = room(scratch_, table.columns() + 1);
  Word* const cells = cells_.data();
  std::size_t length = 0;
  std::uint32_t support = 0;
  for (const std::uint32_t row : part.rows) {
    const std::uint32_t weight = table.weights[row];
    support += weight;
    shared_.work += table.rows[row].size();
    for (const std::uint32_t column : table.rows[row]) {
      touched[length] = column;
      length += cells[column] == 0;
      cells[column] += weight;
    }
  }
  touched_.clear();
  std::uint32_t reach = 0;
  for (const std::uint32_t column : std::span(touched, length)) {
    const Word own = std::exchange(cells[column], 0);
    if (own == support && part.chosen != kNoNode) {
      if (column != part.chosen) shared_.items[items++] = table.items[column];
    } else if (own >= shared_.min_support) {
      touched_.push_back(column);
      reach += column >= part.first_candidate;
    }
  }
  return {support, items, reach};
}

void Reducer::group(const Part& part) {
  const std::size_t slots = std::bit_ceil(2 * part.rows.size());
  slots_.assign(slots, kNoNode);
  groups_.clear();
  keys_.clear();
  std::uint32_t* const end = room(scratch_, part.table.columns() + 1) + part.table.columns() + 1;
  for (const std::uint32_t index : part.rows) {
    const auto row = part.table.rows[index];
    std::uint32_t* key = end;
    Word hash = 0;
    for (auto at = row.rbegin(); at != row.rend() && *at >= part.first_candidate; ++at) {
      const std::uint32_t number = key[-1] = numbers_[*at];
      key -= number != kNoNode;
      hash = number != kNoNode ? (hash + number + 1) * 0x9e3779b97f4a7c15 : hash;
    }
    if (key == end) {
      groups_.push_back(kNoNode);
      continue;
    }
    const auto same = [&](std::uint32_t group) {
      return std::ranges::equal(keys_[group], std::span(key, end));
    };
    std::size_t slot = (hash >> 32) & (slots - 1);
    while (slots_[slot] != kNoNode && !same(slots_[slot])) slot = (slot + 1) & (slots - 1);
    if (slots_[slot] == kNoNode) {
      slots_[slot] = keys_.size();
      keys_.entries.insert(keys_.entries.end(), key, end);
      keys_.close();
    }
    groups_.push_back(slots_[slot]);
  }
}

void Reducer::reduce(const Part& part, Table& reduced) {
  const Table& table = part.table;
  sort_touched(table.columns());
  reduced.items.clear();
  reduced.first_candidate = 0;
  for (const std::uint32_t column : touched_) {
    numbers_[column] = reduced.columns();
    reduced.items.push_back(table.items[column]);
    reduced.first_candidate += column < part.first_candidate;
  }
  group(part);
  reduced.origins.collect(keys_.size(), [&](auto add) {
    for (std::size_t i = 0; i < groups_.size(); ++i)
      if (groups_[i] != kNoNode) add(groups_[i], part.rows[i]);
  });
  reduced.rows.clear();
  reduced.weights.assign(keys_.size(), 0);
  std::vector<std::uint32_t>& entries = reduced.rows.entries;
  for (std::uint32_t group = 0; group < keys_.size(); ++group) {
    const auto origins = reduced.origins[group];
    std::uint32_t *const shared = scratch_.data(), *end = shared;
    for (const std::uint32_t column : table.rows[origins.front()]) {
      if (column >= part.first_candidate) break;
      *end = column;
      end += numbers_[column] != kNoNode;
    }
    for (const std::uint32_t origin : origins) {
      reduced.weights[group] += table.weights[origin];
      if (end == shared || origin == origins.front()) continue;
      // The row ends in a candidate, which stops the scan.
      const std::uint32_t* at = table.rows[origin].data();
      end = std::remove_if(shared, end, [&](std::uint32_t column) {
        while (*at < column) ++at;
        return *at != column;
      });
    }
    std::transform(shared, end, shared, [&](std::uint32_t column) { return numbers_[column]; });
    entries.insert(entries.end(), shared, end);
    entries.insert(entries.end(), keys_[group].begin(), keys_[group].end());
    reduced.rows.close();
  }
  for (const std::uint32_t column : touched_) numbers_[column] = kNoNode;
  shared_.work += 4 * entries.size();
}

void Reducer::load(const Part& part, std::uint32_t items, NarrowLevels& narrow) {
  const Table& table = part.table;
  std::uint32_t* const touched = room(scratch_, table.columns() + 1);
  Word* const cells = cells_.data();
  std::size_t length = 0;
  NarrowWeights& weights = narrow.weights;
  weights.planes = 0;
  Word own = 1, covered = 0;
  for (const std::uint32_t index : part.rows) {
    for (std::uint32_t rest = table.weights[index] - 1; rest != 0; rest &= rest - 1) {
      while (weights.planes <= lowest(rest)) weights.plane[weights.planes++] = 0;
      weights.plane[lowest(rest)] |= own;
    }
    const auto row = table.rows[index];
    shared_.work += row.size();
    if (row.front() < std::min(part.chosen, part.first_candidate)) covered |= own;
    for (const std::uint32_t column : row) {
      touched[length] = column;
      length += cells[column] == 0;
      cells[column] |= own;
    }
    own <<= 1;
  }
  if (part.chosen != kNoNode) cells[part.chosen] = 0;
  Word* const excluded = narrow.excluded(length);
  std::uint32_t excluded_count = 0, candidates = 0;
  const bool weighed = shared_.min_support > 1;
  for (const std::uint32_t column : std::span(touched, length)) {
    const Word rows = excluded[excluded_count] = cells[column];
    const bool later = column >= part.first_candidate;
    const bool matters = ((rows & ((later ? ~covered : 0) | (rows - 1))) != 0) &
                         (!weighed || weights.of(rows) >= shared_.min_support);
    excluded_count += matters & !later;
    touched[candidates] = column;
    candidates += matters & later;
    cells[column] = matters & later ? rows : 0;
  }
  touched_.assign(touched, touched + candidates);
  sort_touched(table.columns());
  Candidates next = narrow.candidates(excluded_count);
  for (const std::uint32_t column : touched_) {
    *next.columns++ = std::exchange(cells[column], 0);
    *next.items++ = table.items[column];
  }
  narrow.load(static_cast<unsigned>(part.rows.size()), excluded_count, candidates, items, covered);
}

}  // namespace maxenum::bicliques
