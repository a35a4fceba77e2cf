// The top levels of a clique tree, while more candidates are left than a narrow row holds.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/cliques/narrow_levels.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::cliques {

template <class Isa>
class WideLevels {
 public:
  struct Level {
    std::vector<Word> candidates;
    std::vector<Word> untried;
    // So many of the neighbourhood's rows, from the first, are adjacent to the whole clique.
    // Deeper levels reorder them, which no choice depends on.
    std::size_t row_count = 0;
    std::size_t size = 0;
    std::uint32_t taken = 0;
  };

  WideLevels(Neighbourhood& graph, NarrowLevels<Isa>& narrow, Report& report)
      : graph_(graph), narrow_(narrow), report_(report) {}

  std::span<Level> levels() { return {levels_.data(), depth_}; }
  std::span<const Level> levels() const { return {levels_.data(), depth_}; }

  // Both return whether they opened a level, be it wide or narrow.
  bool start(Sink* sink) {
    depth_ = 0;
    just_opened_ = false;
    if (reaches_.size() < graph_.height) reaches_.resize(graph_.height);
    candidates_ = graph_.candidates;
    return settle(graph_.rows.size(), sink);
  }

  bool descend(Sink* sink) {
    Level& level = levels_[depth_ - 1];
    const unsigned column = level.taken = *Members(level.untried.data(), graph_.words);
    erase(level.untried.data(), column);
    erase(level.candidates.data(), column);
    for (std::size_t i = 0; i < graph_.words; ++i)
      candidates_[i] = level.candidates[i] & graph_.row(column)[i];
    report_.members.resize(level.size);
    report_.members.push_back(graph_.columns[column]);
    return settle(gather(level.row_count, [&](const Word* row) { return has(row, column); }), sink);
  }

  void close_finished() {
    while (depth_ > 0 && count(levels_[depth_ - 1].untried.data(), graph_.words) == 0) --depth_;
  }

 private:
  // Moves the rows that pass to the front, and counts them.
  template <class Test>
  std::size_t gather(std::size_t row_count, Test passes) {
    std::size_t passed = 0;
    for (std::size_t i = 0; i < row_count; ++i) {
      const std::uint32_t index = graph_.rows[i];
      std::swap(graph_.rows[i], graph_.rows[passed]);
      passed += passes(graph_.row(index));
    }
    return passed;
  }

  // Counts each row's candidates. On the way straight down, the last counts are corrected instead:
  // in the complement of a sparse graph, a step changes a few words out of hundreds.
  void measure(std::size_t row_count, bool straight_down) {
    const std::span<const std::uint32_t> rows(graph_.rows.data(), row_count);
    if (straight_down) {
      for (std::size_t i = 0; i < graph_.words; ++i) {
        const Word gone = measured_[i] & ~candidates_[i];
        if (gone == 0) continue;
        for (const std::uint32_t row : rows) reaches_[row] -= count(graph_.row(row)[i] & gone);
      }
    } else {
      for (const std::uint32_t row : rows) {
        Word reach = 0;
        for (std::size_t i = 0; i < graph_.words; ++i)
          reach += count(graph_.row(row)[i] & candidates_[i]);
        reaches_[row] = static_cast<std::uint32_t>(reach);
      }
    }
    measured_ = candidates_;
  }

  // The same steps as a narrow level's.
  bool settle(std::size_t row_count, Sink* sink) {
    const std::size_t words = graph_.words;
    const std::size_t min_size = report_.min_size(sink);
    for (bool straight_down = std::exchange(just_opened_, false);; straight_down = true) {
      const std::size_t size = report_.members.size();
      const unsigned choices = count(candidates_.data(), words);
      if (size + choices < min_size || size > report_.max_size(sink)) return false;
      if (choices <= kNarrow) return start_narrow(row_count, sink);

      measure(row_count, straight_down);
      Word best = 0;  // The greatest reach, and then the greatest row index.
      forced_.assign(words, 0);
      for (std::size_t i = 0; i < row_count; ++i) {
        const Word* row = graph_.row(graph_.rows[i]);
        const unsigned reach = reaches_[graph_.rows[i]];
        if (reach == choices) return false;
        if (reach + 1 == choices)
          for (std::size_t j = 0; j < words; ++j) forced_[j] |= candidates_[j] & ~row[j];
        best = std::max(best, Word{reach} << 32 | graph_.rows[i]);
      }
      if ((best >> 32) + 1 < choices) {
        if (size + 1 < min_size && !colourful(min_size - size)) return false;
        open(graph_.row(static_cast<std::uint32_t>(best)), row_count);
        return true;
      }
      if (!join_forced()) return false;
      for (std::size_t i = 0; i < words; ++i) {
        if (const Word forced = forced_[i])
          row_count = gather(row_count, [&](const Word* row) { return (forced & ~row[i]) == 0; });
      }
    }
  }

  bool join_forced() {
    for (const unsigned column : Members(forced_.data(), graph_.words)) {
      if (!has(candidates_.data(), column)) return false;
      for (std::size_t i = 0; i < graph_.words; ++i) candidates_[i] &= graph_.row(column)[i];
      report_.members.push_back(graph_.columns[column]);
    }
    return true;
  }

  void open(const Word* pivot, std::size_t row_count) {
    if (depth_ == levels_.size()) levels_.emplace_back();
    Level& level = levels_[depth_++];
    level.candidates = level.untried = candidates_;
    for (std::size_t i = 0; i < graph_.words; ++i) level.untried[i] &= ~pivot[i];
    just_opened_ = true;
    level.row_count = row_count;
    level.size = report_.members.size();
  }

  // Renumbers the candidates from 0, in the same order.
  bool start_narrow(std::size_t row_count, Sink* sink) {
    const auto narrowed = [&](const Word* row) {
      Word packed = 0;
      for (std::size_t i = graph_.words; i-- > 0;)
        packed = packed << count(candidates_[i]) | Isa::extract(row[i], candidates_[i]);
      return packed;
    };
    unsigned choices = 0;
    for (const unsigned column : Members(candidates_.data(), graph_.words)) {
      narrow_.columns[choices] = graph_.columns[column];
      narrow_.adjacent[choices++] = narrowed(graph_.row(column));
    }
    Word* rows = narrow_.rows(row_count);
    for (std::size_t i = 0; i < row_count; ++i) rows[i] = narrowed(graph_.row(graph_.rows[i]));
    return narrow_.start(bit(choices) - 1, row_count, sink);
  }

  bool colourful(std::size_t colours) {
    for (uncoloured_ = candidates_; count(uncoloured_.data(), graph_.words) > 0; --colours) {
      if (colours == 1) return true;
      free_ = uncoloured_;
      for (std::size_t word = graph_.words; word-- > 0;) {
        while (free_[word] != 0) {
          const std::size_t column = 64 * word + 63 - std::countl_zero(free_[word]);
          erase(uncoloured_.data(), column);
          erase(free_.data(), column);
          for (std::size_t i = 0; i <= word; ++i) free_[i] &= ~graph_.row(column)[i];
        }
      }
    }
    return false;
  }

  Neighbourhood& graph_;
  NarrowLevels<Isa>& narrow_;
  Report& report_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
  std::vector<std::uint32_t> reaches_;  // By row: how many of measured_ it holds.
  bool just_opened_ = false;
  std::vector<Word> candidates_, measured_, forced_, uncoloured_, free_;
};

}  // namespace maxenum::branch::cliques
