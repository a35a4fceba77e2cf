// The forbidden patterns of a request, in the form in which copies of them are looked for.
#pragma once

#include <bit>
#include <tuple>

#include "base/registry.hpp"

namespace maxenum::properties {

// A small graph: bit j of entry i tells whether its nodes i and j are adjacent.
using Pattern = std::vector<std::uint32_t>;

// The pattern, renumbered to begin at `first` and to go on by the most edges to earlier nodes. Only
// the bits of earlier nodes are kept.
inline Pattern starting_at(const Pattern& pattern, std::size_t first) {
  std::vector<std::size_t> order{first};
  std::uint32_t placed = 1u << first;
  while (order.size() < pattern.size()) {
    std::size_t best = 0;
    int most = -1;
    for (std::size_t node = 0; node < pattern.size(); ++node) {
      const int edges = std::popcount(pattern[node] & placed);
      if (!(placed >> node & 1) && edges > most) std::tie(best, most) = std::pair(node, edges);
    }
    order.push_back(best);
    placed |= 1u << best;
  }
  Pattern result(pattern.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) result[i] |= (pattern[order[i]] >> order[j] & 1) << j;
  }
  return result;
}

// Each pattern from each of its nodes, the smallest first.
inline std::vector<Pattern> rooted_patterns(const Problem& problem) {
  std::vector<Pattern> rooted;
  auto rows = problem.array("pattern_rows");
  for (const std::size_t size : problem.array("pattern_sizes")) {
    if (size < 2 || size > 31 || size > rows.size())
      throw std::invalid_argument("bad pattern size");
    const Pattern pattern(rows.begin(), rows.begin() + size);
    rows = rows.subspan(size);
    for (std::size_t first = 0; first < pattern.size(); ++first) {
      rooted.push_back(starting_at(pattern, first));
    }
  }
  std::ranges::sort(rooted, [](const Pattern& one, const Pattern& other) {
    return one.size() != other.size() ? one.size() < other.size() : one < other;
  });
  rooted.erase(std::ranges::unique(rooted).begin(), rooted.end());
  return rooted;
}

}  // namespace maxenum::properties
