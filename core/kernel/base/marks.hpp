// A set of small numbers that is emptied in constant time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace maxenum {

class Marks {
 public:
  explicit Marks(std::size_t size) : stamps_(size, 0) {}

  bool operator[](std::size_t item) const { return stamps_[item] == now_; }
  void set(std::size_t item) { stamps_[item] = now_; }
  void unset(std::size_t item) { stamps_[item] = 0; }

  // Marks the item, and tells whether it was unmarked.
  bool insert(std::size_t item) {
    if ((*this)[item]) return false;
    set(item);
    return true;
  }

  void clear() {
    if (++now_ != 0) return;
    std::ranges::fill(stamps_, 0);
    now_ = 1;
  }

  template <class Range>
  void assign(const Range& items) {
    clear();
    for (auto item : items) set(item);
  }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t now_ = 1;
};

}  // namespace maxenum
