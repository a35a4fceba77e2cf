// A Bitset for large graphs that is changed in place, and whose changes can be undone.
#pragma once

#include <utility>

#include "searches/hereditary/sparse_set.hpp"

namespace maxenum::hereditary {

class TrailedSet;

// The old values of what has changed, newest last.
class Trail {
 public:
  using Mark = std::pair<std::size_t, std::size_t>;

  Mark mark() const { return {words_.size(), cells_.size()}; }
  void undo(Mark mark);

  void assign(Node& cell, Node value) { cells_.emplace_back(&cell, std::exchange(cell, value)); }

 private:
  friend TrailedSet;

  std::vector<std::pair<TrailedSet*, SparseSet::Chunk>> words_;
  std::vector<std::pair<Node*, Node>> cells_;
};

// It also notes which of its words are in use, so that no operation reads them all.
class TrailedSet {
 public:
  struct Union {
    const TrailedSet &one, &other;

    Word word(Node index) const { return one.word(index) | other.word(index); }
  };

  // Without a trail, it is scratch space.
  explicit TrailedSet(std::size_t size, Trail* trail = nullptr)
      : words_(words_for(size)), used_(words_.size()), trail_(trail) {}

  Word word(Node index) const { return words_[index]; }
  bool has(Node node) const { return word(node / 64) & bit(node); }
  unsigned count() const { return count_; }
  explicit operator bool() const { return count_ > 0; }
  Node first() const {
    const Node index = used_.first();
    return 64 * index + lowest(words_[index]);
  }

  explicit operator SparseSet() const {
    SparseSet set;
    if (count_ == 0) return set;
    set.chunks.reserve(used_.count());
    for (const Node index : used_) set.chunks.push_back({index, words_[index]});
    return set;
  }

  void insert(Node node) { assign(node / 64, word(node / 64) | bit(node)); }
  void erase(Node node) { assign(node / 64, word(node / 64) & ~bit(node)); }
  void clear() { *this &= SparseSet(); }

  void operator|=(const SparseSet& other) {
    for (const auto [index, bits] : other.chunks) assign(index, word(index) | bits);
  }
  void operator-=(const SparseSet& other) {
    for (const auto [index, bits] : other.chunks) assign(index, word(index) & ~bits);
  }
  void operator&=(const HasWords auto& other) {
    if (count_ == 0) return;
    for (const Node index : used_) assign(index, word(index) & other.word(index));
  }
  friend Union operator|(const TrailedSet& one, const TrailedSet& other) { return {one, other}; }

 private:
  friend Trail;

  void assign(Node index, Word bits) {
    if (bits == words_[index]) return;
    if (trail_) trail_->words_.push_back({this, {index, words_[index]}});
    store(index, bits);
  }

  void store(Node index, Word bits) {
    count_ += maxenum::count(bits) - maxenum::count(std::exchange(words_[index], bits));
    used_.assign(index, bits != 0);
  }

  std::vector<Word> words_;
  Bitset<kAnyWords> used_;
  unsigned count_ = 0;
  Trail* trail_;
};

inline void Trail::undo(Mark mark) {
  for (; words_.size() > mark.first; words_.pop_back()) {
    const auto& [set, chunk] = words_.back();
    set->store(chunk.index, chunk.bits);
  }
  for (; cells_.size() > mark.second; cells_.pop_back())
    *cells_.back().first = cells_.back().second;
}

}  // namespace maxenum::hereditary
