// Which items of the second graph an item of the first may be paired with.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "searches/pairs/system.hpp"

namespace maxenum::pairs {

// The pairs (left, right) of equal kind, each numbered left * (number of rights) + right.
class Partners {
 public:
  struct Pair {
    std::uint32_t left;
    std::uint32_t right;
  };

  template <class Kind>
  Partners(const std::vector<Kind>& lefts, const std::vector<Kind>& rights)
      : width_(rights.size()), by_kind_(rights.size()) {
    const auto kind = [&](std::uint32_t right) { return rights[right]; };
    std::iota(by_kind_.begin(), by_kind_.end(), 0);
    std::ranges::stable_sort(by_kind_, {}, kind);
    for (const Kind& left : lefts) {
      const auto equal = std::ranges::equal_range(by_kind_, left, {}, kind);
      partners_.emplace_back(equal.begin(), equal.end());
    }
  }
  Partners(const Partners&) = delete;

  Element bound() const { return partners_.size() * width_; }
  Element number(std::uint32_t left, std::uint32_t right) const { return left * width_ + right; }
  Pair pair(Element number) const {
    return {static_cast<std::uint32_t>(number / width_),
            static_cast<std::uint32_t>(number % width_)};
  }

  Element next(Element from) const {
    if (from >= bound()) return kNoElement;
    for (auto [left, right] = pair(from); left < partners_.size(); ++left, right = 0) {
      const auto found = std::ranges::lower_bound(partners_[left], right);
      if (found != partners_[left].end()) return number(left, *found);
    }
    return kNoElement;
  }

 private:
  Element width_;
  std::vector<std::uint32_t> by_kind_;
  std::vector<std::span<const std::uint32_t>> partners_;
};

}  // namespace maxenum::pairs
