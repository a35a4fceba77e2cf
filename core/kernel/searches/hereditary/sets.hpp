// The two ways to hold sets of nodes. A rule is written once for both, and gives the same tree.
//
// A `Set` is a value. `Flags` last, and are changed in place. Where the two meet, the Set is on the
// left, and `Set(flags)` converts.
#pragma once

#include <memory>

#include "searches/hereditary/trailed_set.hpp"

namespace maxenum::hereditary {

// For small graphs. A state is saved by copying it.
template <std::size_t kWords>
struct Masks {
  static constexpr bool kSparse = false;
  using Set = Bitset<kWords>;
  using Flags = Bitset<kWords>;

  static Flags flags(std::size_t, Trail&) { return {}; }
};

// For any graph. Memory and each operation follow the degrees, and a state is restored by undoing.
struct Sparse {
  static constexpr bool kSparse = true;
  using Set = SparseSet;
  using Flags = TrailedSet;

  static Flags flags(std::size_t size, Trail& trail) { return Flags(size, &trail); }
};

// Each node's neighbours. Copies share them.
template <class Set>
class Rows {
 public:
  explicit Rows(const Graph& graph) : rows_(new Set[graph.size()]), size_(graph.size()) {
    for (Node node = 0; node < size_; ++node) {
      for (const Node other : graph.neighbours(node)) rows_[node].insert(other);
    }
  }

  Node size() const { return size_; }
  const Set& operator[](Node node) const { return rows_[node]; }

 private:
  std::shared_ptr<Set[]> rows_;
  Node size_;
};

}  // namespace maxenum::hereditary
