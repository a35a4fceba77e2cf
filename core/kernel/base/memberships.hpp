// For each element, how many solutions hold it and the size of the largest.
#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "base/cursor.hpp"

namespace maxenum {

class Memberships {
 public:
  struct Entry {
    std::uint64_t count = 0;
    std::uint64_t largest = 0;

    void add(std::uint64_t solutions, std::uint64_t size) {
      count += solutions;
      largest = std::max(largest, size);
    }
  };

  // Pairs of two large graphs are too many for an array, and few of them are ever matched.
  explicit Memberships(Element elements = 0) : dense_(elements <= kMostDense ? elements : 0) {}

  // The element is in `count` more solutions, of which the largest has this size.
  void add(Element element, std::uint64_t count, std::uint64_t largest) {
    (element < dense_.size() ? dense_[element] : sparse_[element]).add(count, largest);
  }

  // Rows of element, count and largest, for the elements that are in some solution.
  std::vector<std::uint64_t> rows() const {
    std::vector<std::uint64_t> rows;
    const auto append = [&](Element element, const Entry& entry) {
      if (entry.count > 0) rows.insert(rows.end(), {element, entry.count, entry.largest});
    };
    for (Element element = 0; element < dense_.size(); ++element) append(element, dense_[element]);
    for (const auto& [element, entry] : sparse_) append(element, entry);
    return rows;
  }

 private:
  static constexpr Element kMostDense = 1 << 22;

  std::vector<Entry> dense_;
  std::unordered_map<Element, Entry> sparse_;
};

}  // namespace maxenum
