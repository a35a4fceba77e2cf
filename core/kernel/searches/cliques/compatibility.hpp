// The graph whose cliques are sought: the graph itself, or its complement for independent sets.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/graph.hpp"
#include "base/search.hpp"
#include "searches/cliques/neighbourhood.hpp"

namespace maxenum::branch::cliques {

class Compatibility {
 public:
  virtual ~Compatibility() = default;

  virtual const Ranking& ranking() const = 0;
  // A node's neighbours of greater rank, in rising order. They may be kept in `scratch`.
  virtual std::span<const Rank> later(Rank node, std::vector<Rank>& scratch) const = 0;
  // The most columns that a neighbourhood has.
  virtual std::size_t most_columns() const = 0;
  virtual std::unique_ptr<NeighbourhoodReader> reader() const = 0;
  // Whether two nodes of a solution are joined by an edge, whose weight counts.
  virtual bool has_edges() const = 0;
  // A large or heavy maximal solution, or nothing.
  virtual std::vector<Node> greedy(const Filters& filters) const = 0;
};

// `branch/1`: Bron-Kerbosch with a pivot, the fastest way to all solutions.
std::unique_ptr<Search> pivot_search(std::unique_ptr<Compatibility> graph, const Filters& filters);

// `branch/2`: branch and bound by colouring, the fastest way to the best ones.
std::unique_ptr<Search> colour_search(std::unique_ptr<Compatibility> graph, const Filters& filters);

}  // namespace maxenum::branch::cliques
