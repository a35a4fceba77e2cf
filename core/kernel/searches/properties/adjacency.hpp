// A graph in degeneracy order. Nearly all the work on cliques falls among its last nodes, so those
// have a bit matrix, and the others their adjacency lists.
#pragma once

#include "searches/properties/assemble.hpp"

namespace maxenum::properties {

using Word = std::uint64_t;

class Adjacency {
 public:
  explicit Adjacency(Graph graph)
      : lists(std::move(graph)),
        base(lists.size() - std::min<Id>(lists.size(), kMostRows)),
        words((lists.size() - base + 63) / 64),
        matrix_((lists.size() - base) * words) {
    for (Id node = base; node < lists.size(); ++node) {
      for (Node other : lists.neighbours(node)) {
        if (other < base) continue;
        matrix_[(node - base) * words + (other - base) / 64] |= Word{1} << (other - base) % 64;
      }
    }
  }

  // Bit i stands for node base + i.
  const Word* row(Id node) const { return matrix_.data() + (node - base) * words; }

  bool operator()(Id one, Id other) const {
    if (std::min(one, other) < base) return lists.adjacent(one, other);
    return row(one)[(other - base) / 64] >> (other - base) % 64 & 1;
  }

  const Graph lists;
  const Id base;
  const std::size_t words;

 private:
  static constexpr Id kMostRows = 8192;

  std::vector<Word> matrix_;
};

}  // namespace maxenum::properties
