// A set of small numbers in a fixed number of words.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace maxenum::pairs {

template <unsigned kWords>
class Bits {
 public:
  static constexpr unsigned kSize = 64 * kWords;

  static Bits only(unsigned bit) {
    Bits bits;
    bits.set(bit);
    return bits;
  }

  // The numbers less than `bit`, which may be kSize.
  static Bits below(unsigned bit) {
    Bits bits;
    for (unsigned at = 0; at < kWords; ++at) {
      bits.words_[at] = at < bit / 64 ? ~kNone : at == bit / 64 ? (kOne << bit % 64) - 1 : kNone;
    }
    return bits;
  }

  void set(unsigned bit) { words_[word(bit)] |= kOne << bit % 64; }
  bool test(unsigned bit) const { return words_[word(bit)] >> bit % 64 & 1; }

  explicit operator bool() const {
    std::uint64_t any = 0;
    for (std::uint64_t word : words_) any |= word;
    return any != 0;
  }

  unsigned count() const {
    unsigned total = 0;
    for (std::uint64_t word : words_) total += std::popcount(word);
    return total;
  }

  // The least number of a set that is not empty.
  unsigned first() const {
    const unsigned at = first_word();
    return 64 * at + std::countr_zero(words_[at]);
  }

  unsigned pop() {
    const unsigned at = first_word(), bit = std::countr_zero(words_[at]);
    words_[at] &= words_[at] - 1;
    return 64 * at + bit;
  }

  Bits& operator|=(const Bits& other) {
    for (unsigned at = 0; at < kWords; ++at) words_[at] |= other.words_[at];
    return *this;
  }
  Bits& operator&=(const Bits& other) {
    for (unsigned at = 0; at < kWords; ++at) words_[at] &= other.words_[at];
    return *this;
  }
  Bits& operator-=(const Bits& other) {
    for (unsigned at = 0; at < kWords; ++at) words_[at] &= ~other.words_[at];
    return *this;
  }
  friend Bits operator|(Bits first, const Bits& second) { return first |= second; }
  friend Bits operator&(Bits first, const Bits& second) { return first &= second; }
  friend Bits operator-(Bits first, const Bits& second) { return first -= second; }

 private:
  static constexpr std::uint64_t kNone = 0, kOne = 1;

  static unsigned word(unsigned bit) { return kWords == 1 ? 0 : bit / 64; }

  unsigned first_word() const {
    unsigned at = 0;
    while (at + 1 < kWords && words_[at] == 0) ++at;
    return at;
  }

  std::array<std::uint64_t, kWords> words_{};
};

// The union of rows[bit] over the bits of a set.
template <class Set>
Set spread(const Set* rows, Set bits) {
  Set all;
  while (bits) all |= rows[bits.pop()];
  return all;
}

}  // namespace maxenum::pairs
