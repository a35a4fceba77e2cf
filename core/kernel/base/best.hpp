// The best solutions of one call.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "base/cursor.hpp"

namespace maxenum {

// A greater rank is better. Of equal ranks, the earlier solution stays.
class Best {
 public:
  struct Entry {
    double rank;
    Elements solution;
    bool is_new;
  };

  Best() = default;
  // `known` are the ranks of the best solutions of earlier calls, at most `count`.
  Best(std::size_t count, const std::vector<double>& known) : count_(count) {
    for (const double rank : known) heap_.push_back({rank, {}, false});
    std::ranges::make_heap(heap_, better);
  }

  // What a solution must beat to be kept.
  double threshold() const {
    return heap_.empty() || heap_.size() < count_ ? -std::numeric_limits<double>::infinity()
                                                  : heap_.front().rank;
  }

  void add(double rank, const Elements& solution) {
    if (heap_.size() >= count_) {
      std::ranges::pop_heap(heap_, better);
      heap_.pop_back();
    }
    heap_.push_back({rank, solution, true});
    std::ranges::push_heap(heap_, better);
  }

  const std::vector<Entry>& entries() const { return heap_; }

 private:
  static bool better(const Entry& one, const Entry& other) { return one.rank > other.rank; }

  std::size_t count_ = 0;
  std::vector<Entry> heap_;
};

}  // namespace maxenum
