#include "base/scores.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace maxenum {
namespace {

constexpr std::size_t kMostMatrixItems = 512;
constexpr std::size_t kMostSorted = 4096;

// Entry i is at least the greatest sum of at most i of the values, and for small i is that sum.
std::vector<double> greatest_sums(std::vector<double> values) {
  std::erase_if(values, [](double value) { return value <= 0; });
  const auto sorted = values.begin() + std::min(values.size(), kMostSorted);
  std::ranges::nth_element(values, sorted, std::greater());
  std::sort(values.begin(), sorted, std::greater());
  if (sorted != values.end()) std::fill(sorted, values.end(), *sorted);
  std::vector<double> sums{0};
  sums.reserve(values.size() + 1);
  long double sum = 0;
  for (const double value : values) sums.push_back(static_cast<double>(sum += value));
  return sums;
}

double sum_of(const std::vector<double>& sums, std::size_t count) {
  return sums[std::min(count, sums.size() - 1)];
}

}  // namespace

Scores::Scores(Terms terms)
    : terms_(std::move(terms)), starts_(terms_.weights.size() + 1), ceilings_(terms_.weights) {
  for (const std::uint32_t item : terms_.pairs) ++starts_[item + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  partners_.resize(terms_.pairs.size());
  std::vector<std::size_t> next = starts_;
  for (std::size_t i = 0; i < terms_.pairs.size(); ++i) {
    const double weight = terms_.pair_weights[i / 2];
    partners_[next[terms_.pairs[i]]++] = {terms_.pairs[i ^ 1], weight};
    ceilings_[terms_.pairs[i]] += std::max(weight, 0.0) / 2;
  }
  for (std::size_t item = 0; item < ceilings_.size(); ++item) {
    const auto own = std::span(partners_).subspan(starts_[item], partners(item).size());
    if (!std::ranges::is_sorted(own, {}, &Partner::item))
      std::ranges::sort(own, {}, &Partner::item);
  }
  if (const std::size_t items = ceilings_.size();
      items <= kMostMatrixItems && terms_.width == 1 && !partners_.empty()) {
    matrix_.resize(items * items);
    for (std::size_t i = 0; i < terms_.pairs.size(); ++i)
      matrix_[terms_.pairs[i] * items + terms_.pairs[i ^ 1]] = terms_.pair_weights[i / 2];
  }
  for (const auto* weights : {&terms_.weights, &terms_.pair_weights, &terms_.end_weights})
    for (const double weight : *weights) rounding_ += 1e-9 * std::abs(weight);
  for (std::size_t i = 0; i < terms_.ends.size(); ++i) {
    const std::uint32_t node = terms_.ends[i];
    ceilings_[i / 2] += std::max(terms_.end_weights[node], 0.0) / terms_.needed[node];
  }

  const auto by_ceilings = greatest_sums(ceilings_), own = greatest_sums(terms_.weights);
  const auto pairs = greatest_sums(terms_.pair_weights), ends = greatest_sums(terms_.end_weights);
  for (std::size_t size = 0; size <= ceilings_.size(); ++size) {
    const double by_terms =
        sum_of(own, size) + sum_of(pairs, size * (size - 1) / 2) + sum_of(ends, 2 * size);
    most_.push_back(std::min(sum_of(by_ceilings, size), by_terms));
  }
}

double Scores::of(std::span<const Element> solution) const {
  thread_local std::vector<std::uint32_t> items, nodes;
  items.clear();
  for (const Element element : solution)
    items.push_back(terms_.width == 1 ? element : element / terms_.width);

  long double sum = 0;
  for (const std::uint32_t item : items) sum += terms_.weights[item];
  for (std::size_t i = 0; !partners_.empty() && i < items.size(); ++i) {
    const auto all = partners(items[i]);
    const auto later = std::span(items).subspan(i + 1);
    if (all.size() <= later.size()) {
      for (const Partner& partner : all)
        if (std::ranges::binary_search(later, partner.item)) sum += partner.weight;
      continue;
    }
    auto from = all.begin();
    for (const std::uint32_t item : later) {
      from = std::ranges::lower_bound(from, all.end(), item, {}, &Partner::item);
      if (from != all.end() && from->item == item) sum += from->weight;
    }
  }
  if (!terms_.ends.empty()) {
    nodes.clear();
    for (const std::size_t item : items)
      nodes.insert(nodes.end(), {terms_.ends[2 * item], terms_.ends[2 * item + 1]});
    std::ranges::sort(nodes);
    for (std::size_t i = 0, times = 0; i < nodes.size(); ++i) {
      times = i > 0 && nodes[i] == nodes[i - 1] ? times + 1 : 1;
      if (times == terms_.needed[nodes[i]]) sum += terms_.end_weights[nodes[i]];
    }
  }
  return static_cast<double>(sum);
}

bool Scores::may_exceed(std::span<const Element> solution, double score) const {
  double most = rounding_;
  for (const Element element : solution) most += ceiling(element);
  if (most <= score || matrix_.empty()) return most > score;
  double sum = rounding_;
  for (std::size_t i = 0; i < solution.size(); ++i) {
    const double* row = &matrix_[solution[i] * ceilings_.size()];
    double own = terms_.weights[solution[i]];
    for (const Element earlier : solution.first(i)) own += row[earlier];
    sum += own;
  }
  return sum > score;
}

std::size_t Scores::least_size_above(double score) const {
  return std::ranges::upper_bound(most_, score) - most_.begin();
}

}  // namespace maxenum
