// The weights among one root's columns.
#pragma once

#include <span>
#include <vector>

#include "searches/cliques/best/colouring.hpp"
#include "searches/cliques/best/roots.hpp"

namespace maxenum::branch::cliques {

class ColumnWeights {
 public:
  ColumnWeights(const Roots& roots, const Neighbourhood& graph) : roots_(roots), graph_(graph) {}

  // After the root's neighbourhood has been read.
  void start(Rank root);

  // By column: what it adds to the clique of a level. Level 0 holds the root alone.
  const double* gains(std::size_t level) const {
    return gains_[roots_.weighs_edges() ? level : 0].data();
  }

  // Both are for weighted edges. The first fills the gains below a level whose choice is `column`.
  void join(std::size_t level, unsigned column, std::span<const Coloured> candidates);
  // Fills in the scores of a colouring by size. A column can add its gain, and its heaviest edge
  // to each earlier colour (Shimizu, Yamaguchi and Masuda).
  void bound(std::size_t level, std::span<Coloured> order);

 private:
  void read_edges();
  const double* edges(unsigned column) const { return &edges_[column * graph_.columns.size()]; }

  const Roots& roots_;
  const Neighbourhood& graph_;
  std::vector<std::vector<double>> gains_{1};
  std::vector<double> edges_;             // A square matrix, or empty until a root needs it.
  std::vector<std::uint32_t> column_of_;  // By rank: one more than its column, or 0.
  std::vector<Rank> scratch_;
  std::vector<double> potential_, heaviest_;
};

}  // namespace maxenum::branch::cliques
