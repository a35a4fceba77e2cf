// What `rank_by` sums over a solution, and bounds on that sum.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/cursor.hpp"

namespace maxenum {

// Weights lie on items, the nodes or edges of the graph. Element e stands for item e / width, and
// no solution has an item twice.
class Scores {
 public:
  struct Terms {
    Element width = 1;
    // By item.
    std::vector<double> weights;
    // Two items for each weight, which counts when a solution has both: its induced edges.
    std::vector<std::uint32_t> pairs;
    std::vector<double> pair_weights;
    // Two nodes for each item. A node's weight counts when `needed` of its items are present.
    std::vector<std::uint32_t> ends;
    std::vector<double> end_weights;
    std::vector<std::uint32_t> needed;
  };

  struct Partner {
    std::uint32_t item;
    double weight;
  };

  explicit Scores(Terms terms);

  // `solution` is sorted, so that its sum is the same wherever it is found.
  double of(std::span<const Element> solution) const;

  // A quicker test, on elements in any order. False only if the score is at most `score`.
  bool may_exceed(std::span<const Element> solution, double score) const;

  double weight(Element element) const { return terms_.weights[element / terms_.width]; }
  // The items that make a weighted pair with this one, ascending. No two items make two pairs.
  std::span<const Partner> partners(std::size_t item) const {
    return {partners_.data() + starts_[item], starts_[item + 1] - starts_[item]};
  }
  // Whether a solution's score is the sum of weight() alone.
  bool additive() const { return partners_.empty() && terms_.ends.empty(); }

  // No solution scores more than the sum of its elements' ceilings, which may be negative.
  double ceiling(Element element) const { return ceilings_[element / terms_.width]; }
  // No smaller solution scores more than `score`.
  std::size_t least_size_above(double score) const;

 private:
  Terms terms_;
  std::vector<std::size_t> starts_;
  std::vector<Partner> partners_;
  std::vector<double> matrix_;  // the pairs' weights, if the items are few
  double rounding_ = 0;         // more than the order of a sum can change it
  std::vector<double> ceilings_;
  std::vector<double> most_;  // by size: a bound on the score, which never falls
};

}  // namespace maxenum
