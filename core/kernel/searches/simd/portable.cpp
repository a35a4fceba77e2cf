// Plain C++ for any processor, and the definition of what the vector versions must compute.
#include "searches/simd/forests.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch {
namespace {

struct Portable {
  // Of the rows that hold all of `joined`, keeps those that hold a candidate, cut down to the
  // candidates. `kept` may be `rows`.
  static Sifted sift(const Word* rows, std::uint32_t length, Word joined, Word candidates,
                     Word* kept) {
    Sifted sifted{0, 0};
    for (std::uint32_t i = 0; i < length; ++i) {
      const Word row = rows[i] & candidates & -Word{(joined & ~rows[i]) == 0};
      kept[sifted.count] = row;
      sifted.count += row != 0;
    }
    for (std::uint32_t i = 0; i < sifted.count; ++i)
      sifted.best = std::max(sifted.best, Word{count(kept[i])} << kNarrow | kept[i]);
    return sifted;
  }

  static bool any_holds(const Word* rows, std::uint32_t length, Word joined) {
    return std::any_of(rows, rows + length, [&](Word row) { return (joined & ~row) == 0; });
  }

  // The candidates that are the only one that some row lacks.
  static Word lacking(const Word* rows, std::uint32_t length, Word candidates) {
    Word found = 0;
    for (std::uint32_t i = 0; i < length; ++i) {
      const Word lacked = candidates & ~rows[i];
      found |= (lacked & (lacked - 1)) == 0 ? lacked : 0;
    }
    return found;
  }

  // The bits of `word` under `mask`, moved together at the low end.
  static Word extract(Word word, Word mask) {
    Word packed = 0;
    for (Word place = 1; mask != 0; mask &= mask - 1, place <<= 1)
      packed |= place & -Word{(word & mask & -mask) != 0};
    return packed;
  }

  // 64 numbers from 0 to 255, eight to a word.
  class Bytes {
   public:
    unsigned operator[](unsigned index) const { return words_[index / 8] >> index % 8 * 8 & 0xff; }

    // Both change by one the numbers whose bit is set.
    void add(Word set) {
      for (unsigned i = 0; i < 8; ++i) words_[i] += spread(set >> 8 * i);
    }
    void subtract(Word set) {
      for (unsigned i = 0; i < 8; ++i) words_[i] -= spread(set >> 8 * i);
    }

    // A bit for each number above the limit.
    Word above(std::size_t limit) const {
      Word found = 0;
      for (unsigned i = 0; i < 8; ++i) {
        // The low seven bits carry into the eighth where they exceed those of the limit.
        const Word carried = (words_[i] & 127 * kOnes) + (~limit & 127) * kOnes;
        const Word greater = limit < 128 ? carried | words_[i] : carried & words_[i];
        found |= (greater >> 7 & kOnes) * 0x0102040810204080 >> 56 << 8 * i;
      }
      return found;
    }

    unsigned greatest(Word among) const {
      unsigned found = 0;
      for (; among != 0; among &= among - 1) found = std::max(found, (*this)[lowest(among)]);
      return found;
    }

   private:
    static constexpr Word kOnes = 0x0101010101010101;

    // Bit i of the low byte becomes byte i.
    static Word spread(Word set) {
      return (((set & 0xff) * kOnes & 0x8040201008040201) + 127 * kOnes) >> 7 & kOnes;
    }

    std::array<Word, 8> words_;
  };
};

}  // namespace

const Instructions kPortable{"portable", clique_forest<Portable>, plex_forest<Portable>};

}  // namespace maxenum::branch
