#include "searches/cliques/best/column_weights.hpp"

#include <algorithm>

namespace maxenum::branch::cliques {

void ColumnWeights::start(Rank root) {
  std::vector<double>& gains = gains_[0];
  gains.clear();
  for (const Rank node : graph_.columns) gains.push_back(roots_.weights[node]);
  if (!roots_.weighs_edges()) return;
  for (std::size_t i = 0; i < gains.size(); ++i) gains[i] += roots_.edge_weights(root)[i];
  edges_.clear();
}

void ColumnWeights::read_edges() {
  const std::span<const Rank> columns = graph_.columns;
  const std::size_t width = columns.size();
  edges_.resize(width * width);
  column_of_.resize(roots_.graph.ranking().size());
  for (std::uint32_t column = 0; column < width; ++column) column_of_[columns[column]] = column + 1;
  for (std::size_t one = 0; one < width; ++one) {
    const double* weight = roots_.edge_weights(columns[one]);
    for (const Rank node : roots_.graph.later(columns[one], scratch_)) {
      if (const std::size_t other = column_of_[node])
        edges_[one * width + other - 1] = edges_[(other - 1) * width + one] = *weight;
      ++weight;
    }
  }
  for (const Rank node : columns) column_of_[node] = 0;
}

void ColumnWeights::join(std::size_t level, unsigned column, std::span<const Coloured> candidates) {
  if (gains_.size() == level + 1) gains_.emplace_back();
  gains_[level + 1].resize(graph_.columns.size());
  const double *above = gains_[level].data(), *added = edges(column);
  double* below = gains_[level + 1].data();
  for (const Coloured& one : candidates) below[one.column] = above[one.column] + added[one.column];
}

void ColumnWeights::bound(std::size_t level, std::span<Coloured> order) {
  if (edges_.empty()) read_edges();
  const std::size_t size = order.size();
  if (heaviest_.size() < size) heaviest_.resize(size), potential_.resize(size);
  double *const potential = potential_.data(), *const heaviest = heaviest_.data();
  for (std::size_t i = 0; i < size; ++i) potential[i] = gains_[level][order[i].column];
  double total = 0;
  for (std::size_t begin = 0, end = 0; begin < size; begin = end) {
    double most = 0;
    for (; end < size && order[end].size == order[begin].size; ++end)
      order[end].score = total + (most = std::max(most, potential[end]));
    total += most;
    for (const Coloured& member : order.subspan(begin, end - 1 - begin)) {
      const double* row = edges(member.column);
      for (std::size_t i = end; i < size; ++i)
        heaviest[i] = std::max(heaviest[i], row[order[i].column]);
    }
    const double* row = edges(order[end - 1].column);
    for (std::size_t i = end; i < size; ++i)
      potential[i] += std::max(std::exchange(heaviest[i], 0), row[order[i].column]);
  }
}

}  // namespace maxenum::branch::cliques
