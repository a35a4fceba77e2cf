// What a root's tree needs of the graph, as a bit matrix.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/bitset.hpp"
#include "walks/branch/ranking.hpp"

namespace maxenum::branch::cliques {

// So many words may be read from the start of any row.
inline constexpr std::size_t kSlackWords = 8;

// A column is a node that may join the clique. A row is a node that could stop the clique from
// being maximal, and holds the columns adjacent to it. Row i is the node of column i.
struct Neighbourhood {
  std::span<const Rank> columns;
  std::size_t height = 0;
  std::size_t words = 0;
  const Word* matrix = nullptr;
  // The columns of the root's later neighbours.
  std::vector<Word> candidates;
  // The rows of all its neighbours, in any order.
  std::vector<std::uint32_t> rows;

  const Word* row(std::size_t index) const { return matrix + index * words; }
};

// A request for `contains_any` adds a phantom: a row adjacent to all but the wanted nodes. It
// extends exactly the cliques that hold none of them, so pivoting steers around those by itself.
class NeighbourhoodReader {
 public:
  virtual ~NeighbourhoodReader() = default;

  // Fills `found`, which is valid until the next call. False if it is already plain that the root
  // is not the first node of a maximal clique of at least `min_size` nodes.
  virtual bool read(Rank root, std::size_t min_size, Neighbourhood& found) = 0;

  // Roughly the memory accesses of the last read().
  std::uint64_t work = 0;
};

}  // namespace maxenum::branch::cliques
