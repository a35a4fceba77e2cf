// Sets of small numbers, as the bits of machine words.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace maxenum {

using Word = std::uint64_t;

constexpr std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }
constexpr Word bit(std::size_t index) { return Word{1} << (index % 64); }
constexpr unsigned count(Word word) { return std::popcount(word); }
constexpr unsigned lowest(Word word) { return std::countr_zero(word); }
constexpr unsigned highest(Word word) { return 63 - std::countl_zero(word); }

// A set in words that something else owns, such as a row of a matrix.
inline void insert(Word* set, std::size_t index) { set[index / 64] |= bit(index); }
inline void erase(Word* set, std::size_t index) { set[index / 64] &= ~bit(index); }
inline bool has(const Word* set, std::size_t index) { return set[index / 64] & bit(index); }

inline unsigned count(const Word* set, std::size_t words) {
  unsigned total = 0;
  for (std::size_t i = 0; i < words; ++i) total += count(set[i]);
  return total;
}

// The members of a set of one word or more in rising order, for a range-based loop.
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

inline constexpr std::size_t kAnyWords = 0;

// A set that owns its words: so many in place, or with kAnyWords as many as its size needs.
template <std::size_t kWords>
struct Bitset {
  static constexpr unsigned kSize = 64 * kWords;

  std::conditional_t<kWords == kAnyWords, std::vector<Word>, std::array<Word, kWords>> words{};

  Bitset() = default;
  // An empty set with room for the numbers below `size`.
  explicit Bitset([[maybe_unused]] std::size_t size) {
    if constexpr (kWords == kAnyWords) words.resize(size == 0 ? 1 : words_for(size));
  }

  static Bitset only(unsigned number, std::size_t size = kSize) {
    Bitset set(size);
    return set.insert(number), set;
  }

  // The numbers less than `limit`, which may be the size.
  static Bitset below(unsigned limit, std::size_t size = kSize) {
    Bitset set(size);
    for (std::size_t i = 0; i < set.words.size(); ++i)
      set.words[i] = i < limit / 64 ? ~Word{0} : i == limit / 64 ? bit(limit) - 1 : 0;
    return set;
  }

  bool has(unsigned number) const { return words[word_of(number)] & bit(number); }
  void insert(unsigned number) { words[word_of(number)] |= bit(number); }
  void erase(unsigned number) { words[word_of(number)] &= ~bit(number); }
  void assign(unsigned number, bool present) {
    erase(number);
    words[word_of(number)] |= Word{present} << (number % 64);
  }
  void clear() {
    for (Word& word : words) word = 0;
  }

  Members begin() const { return {words.data(), words.size()}; }
  std::nullptr_t end() const { return nullptr; }
  unsigned count() const { return maxenum::count(words.data(), words.size()); }
  explicit operator bool() const { return meets(*this); }
  bool operator==(const Bitset&) const = default;

  // These three need a set that is not empty. pop() takes the first out.
  unsigned first() const { return *begin(); }
  unsigned last() const {
    std::size_t i = words.size() - 1;
    while (i > 0 && words[i] == 0) --i;
    return static_cast<unsigned>(64 * i) + highest(words[i]);
  }
  unsigned pop() {
    const unsigned number = first();
    words[word_of(number)] &= words[word_of(number)] - 1;
    return number;
  }

  // The size of the intersection.
  [[gnu::always_inline]] unsigned shared(const Bitset& other) const {
    unsigned total = 0;
    for (std::size_t i = 0; i < words.size(); ++i)
      total += std::popcount(words[i] & other.words[i]);
    return total;
  }
  bool meets(const Bitset& other) const {
    Word any = 0;
    for (std::size_t i = 0; i < words.size(); ++i) any |= words[i] & other.words[i];
    return any != 0;
  }
  bool within(const Bitset& other) const { return within(other.words.data()); }

  // These two take a row of a matrix, and read as many words of it as this set has.
  bool within(const Word* row) const {
    Word any = 0;
    for (std::size_t i = 0; i < words.size(); ++i) any |= words[i] & ~row[i];
    return any == 0;
  }
  Bitset& operator&=(const Word* row) {
    for (std::size_t i = 0; i < words.size(); ++i) words[i] &= row[i];
    return *this;
  }

  Bitset& operator|=(const Bitset& other) {
    for (std::size_t i = 0; i < words.size(); ++i) words[i] |= other.words[i];
    return *this;
  }
  Bitset& operator&=(const Bitset& other) { return *this &= other.words.data(); }
  Bitset& operator-=(const Bitset& other) {
    for (std::size_t i = 0; i < words.size(); ++i) words[i] &= ~other.words[i];
    return *this;
  }
  friend Bitset operator|(Bitset one, const Bitset& other) {
    one |= other;
    return one;
  }
  friend Bitset operator&(Bitset one, const Bitset& other) {
    one &= other;
    return one;
  }
  friend Bitset operator-(Bitset one, const Bitset& other) {
    one -= other;
    return one;
  }

 private:
  static std::size_t word_of(unsigned number) { return kWords == 1 ? 0 : number / 64; }
};

}  // namespace maxenum
