// The deep levels of a clique tree, where a row is one word. Nearly all the time is spent here.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/cliques/truth_table.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::cliques {

template <class Isa>
class NarrowLevels {
 public:
  struct Level {
    Word members;     // The columns in the clique.
    Word candidates;  // Those that may still join it.
    Word untried;     // The candidates to branch on: those that the pivot is not adjacent to.
    // The rows of the nodes adjacent to the whole clique, be they candidates or not.
    std::uint32_t first_row;
    std::uint32_t row_count;
    std::uint32_t size;
    std::uint32_t taken;
  };

  explicit NarrowLevels(Report& report) : report_(report) {}

  // The caller describes the problem in these before each start().
  std::array<Rank, kNarrow> columns{};
  std::array<Word, kNarrow> adjacent{};
  Word* rows(std::size_t count) {
    if (rows_.size() < count + kSlackRows) rows_.resize(2 * count + kSlackRows);
    return rows_.data();
  }

  std::span<Level> levels() { return {levels_.data(), depth_}; }
  std::span<const Level> levels() const { return {levels_.data(), depth_}; }
  void clear() { depth_ = 0; }

  // Opens the first level below the report's members, unless no choice is left to make.
  bool start(Word candidates, std::size_t row_count, Sink* sink) {
    const Level above{0,
                      0,
                      0,
                      0,
                      static_cast<std::uint32_t>(row_count),
                      static_cast<std::uint32_t>(report_.members.size()),
                      0};
    depth_ = settle(above, 0, candidates, levels_[0], sink);
    if (sink) give_credits(*sink);
    return depth_ > 0;
  }

  bool descend() {
    const bool opened = take(levels_[depth_ - 1], levels_[depth_], nullptr);
    depth_ += opened;
    return opened;
  }

  // Returns true if the levels are done, and false if the sink or the budget stopped them.
  bool run(Budget& budget, Sink& sink) {
    Level* const first = levels_.data();
    Level* level = first + depth_ - 1;
    do {
      if (take(level[0], level[1], &sink)) {
        ++level;
      } else {
        for (; level->untried == 0; --level)
          if (level == first) return give_credits(sink), depth_ = 0, true;
      }
    } while (!sink.full() && !budget.spent(level->row_count));
    depth_ = level - first + 1;
    give_credits(sink);
    return false;
  }

 private:
  [[gnu::always_inline]] bool take(Level& level, Level& below, Sink* sink) {
    const unsigned column = level.taken = lowest(level.untried);
    level.untried &= level.untried - 1;
    level.candidates &= ~bit(column);
    return settle(level, bit(column), level.candidates & adjacent[column], below, sink);
  }

  // Adds `joined` to the clique, and then all that it forces. Returns whether a choice remains.
  [[gnu::always_inline]] bool settle(const Level& above, Word joined, Word candidates, Level& level,
                                     Sink* sink) {
    const std::uint32_t first_row = above.first_row + above.row_count;
    Word* const kept = rows(first_row + above.row_count) + first_row;
    const Word* source = kept - above.row_count;
    std::uint32_t row_count = above.row_count;
    Word members = above.members | joined;
    std::uint32_t size = above.size + count(joined);
    const std::size_t min_size = report_.min_size(sink);

    while (candidates != 0) {
      const unsigned choices = count(candidates);
      if (size + choices < min_size || size >= report_.max_size(sink)) return false;
      if (choices <= kTabled && sink && sink->room() >= kMostTabledCliques) {
        if (!sink->needs_elements()) {
          each_tabled_clique<Isa>(source, row_count, joined, candidates, adjacent.data(),
                                  [&](Word subset) { sink->tally(size + count(subset)); });
          return false;
        }
        if (sink->takes_credits()) {
          credit_by_table(*sink, source, row_count, joined, candidates, members, size);
          return false;
        }
      }
      const Sifted sifted = Isa::sift(source, row_count, joined, candidates, kept);
      const auto reach = static_cast<unsigned>(sifted.best >> kNarrow);
      if (reach == choices) return false;
      if (reach + 1 < choices) {
        if (size + 1 < min_size && !colourful(candidates, min_size - size)) return false;
        level = {members, candidates, candidates & ~sifted.best, first_row, sifted.count, size, 0};
        return true;
      }
      // A clique without the one candidate that some row lacks could take in that row's node.
      joined = reach == 0 ? candidates : Isa::lacking(kept, sifted.count, candidates);
      for (Word rest = joined; rest != 0; rest &= rest - 1)
        candidates &= adjacent[lowest(rest)] | bit(lowest(rest));
      if ((joined & ~candidates) != 0) return false;
      candidates &= ~joined;
      members |= joined;
      size += count(joined);
      source = kept;
      row_count = sifted.count;
    }
    if (!sink || Isa::any_holds(source, row_count, joined)) return false;
    if (!sink->takes_credits()) {
      report_.emit(*sink, size, columns.data(), Members(&members, 1));
    } else if (sink->wants_size(size)) {
      sink->tally(size);
      credit(members, {1, size});
    }
    return false;
  }

  // Memberships are kept by column, and reach the sink when the levels are left.
  [[gnu::noinline]] void credit_by_table(Sink& sink, const Word* rows, std::uint32_t row_count,
                                         Word joined, Word candidates, Word members,
                                         std::uint32_t size) {
    std::array<Memberships::Entry*, kTabled> own;
    auto next = own.begin();
    for (Word rest = candidates; rest != 0; rest &= rest - 1) *next++ = &credits_[lowest(rest)];
    Memberships::Entry all;
    each_tabled_clique<Isa>(rows, row_count, joined, candidates, adjacent.data(), [&](Word subset) {
      const std::size_t whole = size + count(subset);
      if (!sink.wants_size(whole)) return;
      sink.tally(whole);
      all.add(1, whole);
      for (; subset != 0; subset &= subset - 1) own[lowest(subset)]->add(1, whole);
    });
    if (all.count == 0) return;
    credited_ |= candidates;
    credit(members, all);
  }

  void credit(Word members, Memberships::Entry entry) {
    credited_ |= members;
    shared_credit_.add(entry.count, entry.largest);
    for (; members != 0; members &= members - 1)
      credits_[lowest(members)].add(entry.count, entry.largest);
  }

  void give_credits(Sink& sink) {
    if (shared_credit_.count == 0) return;
    for (const Rank member : report_.members) report_.credit(sink, member, shared_credit_);
    for (; credited_ != 0; credited_ &= credited_ - 1) {
      const unsigned column = lowest(credited_);
      report_.credit(sink, columns[column], credits_[column]);
      credits_[column] = {};
    }
    shared_credit_ = {};
  }

  // Whether a greedy colouring needs so many colours, as it must to hold a clique of that size.
  bool colourful(Word candidates, std::size_t colours) const {
    for (; candidates != 0; --colours) {
      if (colours == 1) return true;
      for (Word free = candidates; free != 0;) {
        const unsigned column = 63 - std::countl_zero(free);
        candidates &= ~bit(column);
        free &= ~(adjacent[column] | bit(column));
      }
    }
    return false;
  }

  Report& report_;
  std::array<Level, kNarrow + 1> levels_{};
  std::size_t depth_ = 0;
  std::array<Memberships::Entry, kNarrow> credits_{};
  Memberships::Entry shared_credit_;  // That of the report's members.
  Word credited_ = 0;
  std::vector<Word> rows_;  // Each level's rows follow those of the level above.
};

}  // namespace maxenum::branch::cliques
