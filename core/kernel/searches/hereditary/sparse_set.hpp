// A Bitset for large graphs, which holds only the words that are not zero.
#pragma once

#include <algorithm>
#include <vector>

#include "base/bitset.hpp"
#include "base/graph.hpp"

namespace maxenum::hereditary {

// A set that can be asked for any of its words.
template <class Set>
concept HasWords = requires(const Set& set) { set.word(Node{}); };

// An operation costs the words of its left side, so the smaller set goes there.
class SparseSet {
 public:
  struct Chunk {
    Node index;
    Word bits;
  };

  struct Iterator {
    const Chunk *chunk, *end;
    Word rest;

    Node operator*() const { return 64 * chunk->index + lowest(rest); }
    bool operator==(std::nullptr_t) const { return rest == 0; }
    void operator++() {
      if ((rest &= rest - 1) == 0 && ++chunk != end) rest = chunk->bits;
    }
  };

  // Ascending, and none empty.
  std::vector<Chunk> chunks;

  static SparseSet only(Node node) { return {{{node / 64, bit(node)}}}; }

  Iterator begin() const {
    return {chunks.data(), chunks.data() + chunks.size(), *this ? chunks[0].bits : 0};
  }
  std::nullptr_t end() const { return nullptr; }
  explicit operator bool() const { return !chunks.empty(); }
  Node first() const { return *begin(); }
  Node last() const { return 64 * chunks.back().index + highest(chunks.back().bits); }
  bool has(Node node) const { return word(node / 64) & bit(node); }

  Word word(Node index) const {
    const auto at = std::ranges::lower_bound(chunks, index, {}, &Chunk::index);
    return at != chunks.end() && at->index == index ? at->bits : 0;
  }

  unsigned count() const {
    unsigned total = 0;
    for (const Chunk& chunk : chunks) total += maxenum::count(chunk.bits);
    return total;
  }

  unsigned shared(const HasWords auto& other) const {
    unsigned total = 0;
    for (const auto [index, bits] : chunks) total += maxenum::count(bits & other.word(index));
    return total;
  }

  bool meets(const HasWords auto& other) const {
    for (const auto [index, bits] : chunks) {
      if (bits & other.word(index)) return true;
    }
    return false;
  }

  void insert(Node node) {
    auto at = std::ranges::lower_bound(chunks, node / 64, {}, &Chunk::index);
    if (at == chunks.end() || at->index != node / 64) at = chunks.insert(at, {node / 64, 0});
    at->bits |= bit(node);
  }

  void erase(Node node) {
    const auto at = std::ranges::lower_bound(chunks, node / 64, {}, &Chunk::index);
    if (at != chunks.end() && at->index == node / 64 && (at->bits &= ~bit(node)) == 0)
      chunks.erase(at);
  }

  Node pop() {
    const Node node = first();
    return erase(node), node;
  }

  SparseSet& operator&=(const HasWords auto& other) { return keep(other, 0); }
  SparseSet& operator-=(const HasWords auto& other) { return keep(other, ~Word{0}); }
  SparseSet& operator|=(const SparseSet& other) {
    if (!other) return *this;
    std::vector<Chunk> merged;
    merged.reserve(chunks.size() + other.chunks.size());
    auto mine = chunks.cbegin();
    for (Chunk theirs : other.chunks) {
      while (mine != chunks.end() && mine->index < theirs.index) merged.push_back(*mine++);
      if (mine != chunks.end() && mine->index == theirs.index) theirs.bits |= mine++->bits;
      merged.push_back(theirs);
    }
    merged.insert(merged.end(), mine, chunks.cend());
    chunks.swap(merged);
    return *this;
  }

  friend SparseSet operator&(SparseSet one, const HasWords auto& other) {
    return std::move(one &= other);
  }
  friend SparseSet operator-(SparseSet one, const HasWords auto& other) {
    return std::move(one -= other);
  }
  friend SparseSet operator|(SparseSet one, const SparseSet& other) {
    return std::move(one |= other);
  }

 private:
  SparseSet& keep(const HasWords auto& other, Word flip) {
    Chunk* kept = chunks.data();
    for (const auto [index, bits] : chunks) {
      *kept = {index, bits & (other.word(index) ^ flip)};
      kept += kept->bits != 0;
    }
    chunks.erase(chunks.begin() + (kept - chunks.data()), chunks.end());
    return *this;
  }
};

}  // namespace maxenum::hereditary
