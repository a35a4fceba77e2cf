// The options of a request that may shape a search.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>

#include "base/cursor.hpp"

namespace maxenum {

class Scores;

// They speak of the maximal sets, also when their complements are listed. The sink applies them
// again, so a search is free to offer solutions that fail them.
struct Filters {
  std::size_t min_size = 1;
  Elements contains_all;  // sorted, as the other lists are
  Elements contains_any;
  std::size_t max_size = std::numeric_limits<std::size_t>::max();
  Elements excludes;
  // Whether only the best solutions are wanted, as for `top` and `largest`.
  bool optimizing = false;
  // How many of the best are enough: N for `top`, 1 in the first pass of `largest`, or else 0.
  std::size_t keep = 0;
  // What makes a solution better, unless it is its size.
  std::shared_ptr<const Scores> scores;
};

}  // namespace maxenum
