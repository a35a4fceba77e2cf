// The first level of `branch/2`: the order of the roots, and bounds that need no matrix.
#pragma once

#include <vector>

#include "searches/cliques/compatibility.hpp"

namespace maxenum::branch::cliques {

class Roots {
 public:
  Roots(const Compatibility& graph, const Filters& filters);

  const Compatibility& graph;
  const Filters& filters;
  // The densest core comes first, so that the bound is high before the many sparse roots.
  std::vector<Rank> order;
  // By rank. Each is empty if the request has no use for it.
  std::vector<bool> excluded;
  std::vector<double> weights;

  bool weighs_edges() const { return !edge_starts_.empty(); }
  // The weights of a node's edges, in the order of Compatibility::later.
  const double* edge_weights(Rank node) const { return edge_weights_.data() + edge_starts_[node]; }

  // One walk's working memory.
  struct Scratch {
    std::vector<Rank> later;
    std::vector<double> heaviest;  // By colour; negative between uses.
  };

  // False if no clique that starts at this root is wanted. Adds to `work`.
  bool promising(Rank root, const Sink& sink, Scratch& scratch, std::uint64_t& work) const;

 private:
  struct Bound {
    std::size_t size = 0;
    double score = 0;
  };

  void colour_and_order();
  void weigh_edges();
  // A clique has one node of each colour at most. `value(i)` is what the i-th node can add.
  Bound by_colours(std::span<const Rank> nodes, Scratch& scratch, auto value) const;

  std::vector<std::uint32_t> colours_;  // By rank.
  std::uint32_t colour_count_ = 0;
  std::vector<double> ceilings_;  // By rank: a bound on its weight and those of its later edges.
  std::vector<std::size_t> edge_starts_;
  std::vector<double> edge_weights_;
};

}  // namespace maxenum::branch::cliques
