// Many lists of small numbers, one after another.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

namespace maxenum {

struct Lists {
  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> entries;

  Lists() = default;
  // Throws unless these are lists of numbers below `bound`.
  Lists(std::span<const std::uint32_t> given_starts, std::span<const std::uint32_t> given,
        std::size_t bound)
      : starts(given_starts.begin(), given_starts.end()), entries(given.begin(), given.end()) {
    if (starts.empty() || !std::ranges::is_sorted(starts) || starts.back() != entries.size() ||
        std::ranges::any_of(entries, [&](std::uint32_t entry) { return entry >= bound; }))
      throw std::invalid_argument("these are no lists");
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(starts.size() - 1); }
  std::span<const std::uint32_t> operator[](std::size_t list) const {
    return {entries.data() + starts[list], entries.data() + starts[list + 1]};
  }

  void clear() {
    starts.resize(1);
    entries.clear();
  }

  // The entries added since the last call are one more list.
  void close() { starts.push_back(static_cast<std::uint32_t>(entries.size())); }

  // `each` is called twice, and calls its argument with every (list, entry) in order.
  template <class Each>
  void collect(std::size_t lists, Each each) {
    starts.assign(lists + 2, 0);
    each([&](std::size_t list, std::uint32_t) { ++starts[list + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    entries.resize(starts.back());
    each([&](std::size_t list, std::uint32_t entry) { entries[starts[list + 1]++] = entry; });
    starts.pop_back();
  }

  // List i becomes the numbers of the lists of `other` that hold i, for i from `least` on.
  void transpose(const Lists& other, std::size_t lists, std::uint32_t least = 0) {
    collect(lists, [&](auto add) {
      for (std::uint32_t list = 0; list < other.size(); ++list)
        for (const std::uint32_t entry : other[list])
          if (entry >= least) add(entry, list);
    });
  }
};

}  // namespace maxenum
