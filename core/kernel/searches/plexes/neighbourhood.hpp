// What a root's tree needs of the graph. A k-plex of at least 2k - 1 nodes has diameter 2 at most.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/bitset.hpp"
#include "base/search.hpp"
#include "walks/branch/ranked_graph.hpp"

namespace maxenum::branch::plexes {

struct Problem {
  std::size_t k;
  Filters filters;
  RankedGraph graph;
  // By rank, from the filters.
  std::vector<bool> required, wanted;
  // Whether the components of one or two nodes are solutions too, below the filters' least size.
  bool small_components;
};

// The root's later neighbours are `near`, and are the columns of a bit matrix. The nodes beyond
// are many around a hub, but a solution holds k - 1 at most, so they have rows and no columns.
class Neighbourhood {
 public:
  explicit Neighbourhood(const Problem& problem);

  // False if it is already plain that no solution of `min_size` nodes starts at the root.
  bool read(Rank root, std::size_t min_size);

  // The node of each row: the near ones, then the earlier neighbours of the root, then the
  // earlier nodes at distance 2, and last the later ones, which are `far`.
  std::vector<Rank> nodes;
  std::size_t near_end = 0, adjacent_end = 0, far_begin = 0;
  Rank root = 0;
  std::uint64_t work = 0;

  // The near nodes adjacent to a row's node.
  const Word* row(std::size_t row) const { return &matrix_[places_[row] * words_]; }

  // One for each near node, for the root, and for each far node that a solution can hold.
  std::size_t column_count() const {
    return near_end + 1 + std::min(problem_.k - 1, nodes.size() - far_begin);
  }

 private:
  struct Reached {
    Rank node;
    std::uint32_t links;  // To near nodes.
    bool adjacent;        // To the root.
  };

  bool dominated() const;
  void peel_near();
  void reach_beyond();
  void sort_beyond();
  std::size_t place_of(Rank node);
  void link(std::size_t place, std::size_t column);
  void forget();
  std::size_t least_links(std::size_t spared) const;

  const Problem& problem_;
  std::vector<std::uint32_t> slots_;  // By rank: one more than the place in reached_, or 0.
  std::vector<Reached> reached_;
  std::vector<Word> matrix_;  // By place.
  std::size_t words_ = 0;
  std::vector<std::uint32_t> places_;  // By row.
  std::vector<std::uint32_t> queue_;
};

}  // namespace maxenum::branch::plexes
