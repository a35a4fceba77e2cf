// Where the solutions of one call go: filtered, tallied and encoded.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/best.hpp"
#include "base/cursor.hpp"
#include "base/filters.hpp"
#include "base/memberships.hpp"
#include "base/spelling.hpp"

namespace maxenum {

// A search speaks to it of maximal sets. What it keeps are the listed sets: the same, or their
// complements.
class Sink {
 public:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  enum class Output {
    count,        // only how many, by size
    lines,        // one JSON array a line
    elements,     // the elements of each solution, one after another
    memberships,  // the count, and a tally for each element
    best          // only the best few, which are not counted: min_size() rises as they come
  };

  struct Options {
    Output output = Output::count;
    Spelling::Shared spelling;
    Filters filters;
    std::uint64_t max_solutions = kUnlimited;
    std::uint64_t max_bytes = kUnlimited;
    Element elements = 0;  // how many there are, for complements and memberships
    bool complement = false;
    Elements listed_any;  // sorted: a listed set must hold one

    // For Output::best, which keeps `filters.keep`. A listed set's rank is its score, and a
    // complement's is minus its score.
    std::vector<double> known_ranks;
    std::optional<Elements> greedy;  // a listed set among the known ones, which may come again
    std::shared_ptr<const Scores> listed_scores;
    double rank_to_score = 0;  // added to a rank, it gives the maximal set's size or score
  };

  explicit Sink(Options options);

  std::uint64_t min_size() const { return min_size_; }
  std::uint64_t max_size() const { return options_.filters.max_size; }
  bool wants_size(std::size_t size) const { return min_size() <= size && size <= max_size(); }
  // What a solution's score under `Filters::scores` must exceed. Minus infinity without scores.
  double min_score() const { return min_score_; }
  bool wants_score(double upper_bound) const { return upper_bound > min_score_; }
  // When false, a search may call tally() in place of emit().
  bool needs_elements() const { return needs_elements_; }
  // When true, a search may call tally() in place of emit() if it tells credit() of the members.
  bool takes_credits() const {
    return output() == Output::memberships && !filters_elements_ && !options_.complement;
  }
  void credit(Element element, const Memberships::Entry& entry) {
    memberships_.add(element, entry.count, entry.largest);
  }
  Output output() const { return options_.output; }
  // How many more solutions it takes.
  std::uint64_t room() const { return room_; }
  bool full() const { return room_ == 0; }

  // Offers a solution, its elements all different and in any order.
  template <class Number>
  void emit(std::span<const Number> solution) {
    if (!wants_size(solution.size())) return;
    if (!needs_elements_) return tally(solution.size());
    set_.assign(solution.begin(), solution.end());
    take(false);
  }

  // The same, given the elements that the solution leaves out.
  template <class Number>
  void emit_complement(std::span<const Number> left_out) {
    const std::size_t size = options_.elements - left_out.size();
    if (!wants_size(size)) return;
    if (!needs_elements_) return tally(size);
    set_.assign(left_out.begin(), left_out.end());
    take(true);
  }

  // Offers `times` solutions of one size, at most room() of them.
  void tally(std::size_t size, std::uint64_t times = 1) {
    if (wants_size(size) && times > 0)
      count(options_.complement ? options_.elements - size : size, times);
  }

  std::string_view lines() const { return lines_.view(); }
  const Elements& elements() const { return elements_; }
  // Where each solution starts in elements(), and last where they end.
  const std::vector<std::uint64_t>& starts() const { return starts_; }
  const std::vector<std::uint64_t>& sizes() const { return sizes_; }
  const Best& best() const { return best_; }
  const Memberships& memberships() const { return memberships_; }

 private:
  void count(std::size_t listed_size, std::uint64_t times) {
    if (listed_size >= sizes_.size()) sizes_.resize(listed_size + 1);
    sizes_[listed_size] += times;
    room_ -= times;
  }

  // `set_` holds a maximal set or, with `left_out`, its complement.
  void take(bool left_out);
  bool passes(bool left_out) const;
  void flip();
  void rank();
  void raise_bounds();

  Options options_;
  bool filters_elements_;
  bool needs_elements_;
  std::uint64_t room_;
  std::uint64_t min_size_;
  double min_score_ = -std::numeric_limits<double>::infinity();
  Elements set_, flipped_;
  TextBuffer lines_;
  Elements elements_;
  std::vector<std::uint64_t> starts_{0};
  std::vector<std::uint64_t> sizes_;
  Best best_;
  Memberships memberships_;
};

}  // namespace maxenum
