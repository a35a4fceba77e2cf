// Sets of small numbers, as the bits of machine words.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace maxenum::branch {

using Word = std::uint64_t;

constexpr std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }
constexpr Word bit(std::size_t index) { return Word{1} << (index % 64); }
constexpr unsigned count(Word word) { return std::popcount(word); }
constexpr unsigned lowest(Word word) { return std::countr_zero(word); }

inline void insert(Word* set, std::size_t index) { set[index / 64] |= bit(index); }
inline void erase(Word* set, std::size_t index) { set[index / 64] &= ~bit(index); }
inline bool has(const Word* set, std::size_t index) { return set[index / 64] & bit(index); }

inline unsigned count(const Word* set, std::size_t words) {
  unsigned total = 0;
  for (std::size_t i = 0; i < words; ++i) total += count(set[i]);
  return total;
}

// The members of a set in rising order, for a range-based loop.
class Members {
 public:
  Members(const Word* set, std::size_t words) : set_(set), words_(words), rest_(set[0]) { skip(); }

  Members begin() const { return *this; }
  std::nullptr_t end() const { return nullptr; }
  bool operator==(std::nullptr_t) const { return rest_ == 0; }
  unsigned operator*() const { return static_cast<unsigned>(64 * index_) + lowest(rest_); }
  void operator++() {
    rest_ &= rest_ - 1;
    skip();
  }

 private:
  void skip() {
    while (rest_ == 0 && index_ + 1 < words_) rest_ = set_[++index_];
  }

  const Word* set_;
  std::size_t words_;
  std::size_t index_ = 0;
  Word rest_;
};

}  // namespace maxenum::branch
