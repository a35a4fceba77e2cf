// Where the solutions of one call go: filtered, counted and encoded.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "base/cursor.hpp"
#include "base/spelling.hpp"

namespace maxenum {

class Sink {
 public:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  enum class Output {
    count,     // only how many, by size
    lines,     // one JSON array a line
    elements,  // each solution's size, then its elements
    best_size  // only the greatest size: min_size() rises past each solution
  };

  struct Options {
    Output output = Output::count;
    Spelling::Shared spelling;
    std::uint64_t min_size = 1;
    std::uint64_t max_size = kUnlimited;
    Elements contains_all;  // sorted
    Elements contains_any;  // sorted
    std::uint64_t max_solutions = kUnlimited;
    std::uint64_t max_bytes = kUnlimited;
  };

  explicit Sink(Options options);

  std::uint64_t min_size() const { return options_.min_size; }
  std::uint64_t max_size() const { return options_.max_size; }
  bool wants_size(std::size_t size) const { return min_size() <= size && size <= max_size(); }
  // When false, a search may call tally() in place of emit().
  bool needs_elements() const { return needs_elements_; }
  // How many more solutions it takes.
  std::uint64_t room() const { return room_; }
  bool full() const { return room_ == 0; }

  // Offers a solution, its elements all different and in any order.
  template <class Number>
  void emit(std::span<const Number> solution) {
    if (!wants_size(solution.size())) return;
    if (!needs_elements_) return tally(solution.size());
    sorted_.assign(solution.begin(), solution.end());
    take_sorted();
  }

  // Offers `times` solutions of one size, at most room() of them.
  void tally(std::size_t size, std::uint64_t times = 1) {
    if (!wants_size(size) || times == 0) return;
    if (options_.output == Output::best_size) {
      best_size_ = size;
      options_.min_size = size + 1;
      return;
    }
    if (size >= sizes_.size()) sizes_.resize(size + 1);
    sizes_[size] += times;
    room_ -= times;
  }

  std::string_view lines() const { return lines_.view(); }
  const Elements& elements() const { return elements_; }
  const std::vector<std::uint64_t>& sizes() const { return sizes_; }
  std::uint64_t best_size() const { return best_size_; }

 private:
  void take_sorted();

  Options options_;
  bool needs_elements_;
  std::uint64_t room_;
  Elements sorted_;
  TextBuffer lines_;
  Elements elements_;
  std::vector<std::uint64_t> sizes_;
  std::uint64_t best_size_ = 0;
};

}  // namespace maxenum
