// AVX2: four rows at a time. portable.cpp is the definition.
#if defined(__x86_64__)

#include <immintrin.h>

#include "searches/simd/prelude.hpp"

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("popcnt,bmi,bmi2,avx2"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("popcnt,bmi,bmi2,avx2")
#endif

#include "searches/simd/forests.hpp"

namespace maxenum::branch {
namespace {

// For each set of lanes, the shuffle of half-lanes that moves them to the front.
constexpr auto kPackings = [] {
  std::array<std::array<std::int32_t, 8>, 16> packings{};
  for (unsigned lanes = 0; lanes < 16; ++lanes)
    for (std::int32_t half = 0, next = 0; half < 8; ++half)
      if (lanes >> half / 2 & 1) packings[lanes][next++] = half;
  return packings;
}();

struct Avx2 {
  static __m256i load(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
  }

  static void store(void* to, __m256i value) {
    _mm256_storeu_si256(static_cast<__m256i*>(to), value);
  }

  static __m256i lanes(std::uint32_t left) {
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x(left), _mm256_setr_epi64x(0, 1, 2, 3));
  }

  static __m256i holding(__m256i rows, std::uint32_t left, __m256i joined) {
    return _mm256_cmpeq_epi64(rows & joined, joined) & lanes(left);
  }

  static __m256i counts(__m256i rows) {
    const __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    const __m256i low = _mm256_shuffle_epi8(table, rows & nibble);
    const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi16(rows, 4) & nibble);
    return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
  }

  static Sifted sift(const Word* rows, std::uint32_t length, Word joined, Word candidates,
                     Word* kept) {
    const __m256i all_joined = _mm256_set1_epi64x(joined);
    const __m256i all_candidates = _mm256_set1_epi64x(candidates);
    const __m256i zero = _mm256_setzero_si256();
    __m256i best = zero;
    std::uint32_t passed = 0;
    for (std::uint32_t i = 0; i < length; i += 4) {
      const __m256i whole = load(rows + i);
      const __m256i cut = whole & all_candidates & holding(whole, length - i, all_joined);
      const __m256i keyed = _mm256_slli_epi64(counts(cut), kNarrow) | cut;
      best = _mm256_blendv_epi8(best, keyed, _mm256_cmpgt_epi64(keyed, best));
      const unsigned keep = _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(cut, zero)));
      store(kept + passed, _mm256_permutevar8x32_epi32(cut, load(&kPackings[keep])));
      passed += count(keep);
    }
    return {std::max(std::max<Word>(best[0], best[1]), std::max<Word>(best[2], best[3])), passed};
  }

  static bool any_holds(const Word* rows, std::uint32_t length, Word joined) {
    __m256i found = _mm256_setzero_si256();
    for (std::uint32_t i = 0; i < length; i += 4)
      found |= holding(load(rows + i), length - i, _mm256_set1_epi64x(joined));
    return !_mm256_testz_si256(found, found);
  }

  static Word lacking(const Word* rows, std::uint32_t length, Word candidates) {
    const __m256i zero = _mm256_setzero_si256();
    __m256i found = zero;
    for (std::uint32_t i = 0; i < length; i += 4) {
      const __m256i lacked = _mm256_set1_epi64x(candidates) & ~load(rows + i) & lanes(length - i);
      found |= lacked & _mm256_cmpeq_epi64(lacked & (lacked - 1), zero);
    }
    return found[0] | found[1] | found[2] | found[3];
  }

  static Word extract(Word word, Word mask) { return _pext_u64(word, mask); }

  class Bytes {
   public:
    unsigned operator[](unsigned index) const { return bytes_[index]; }

    void add(Word set) {
      for (const unsigned at : {0u, 32u})
        store(bytes_ + at, _mm256_sub_epi8(load(bytes_ + at), spread(set >> at)));
    }

    void subtract(Word set) {
      for (const unsigned at : {0u, 32u})
        store(bytes_ + at, _mm256_add_epi8(load(bytes_ + at), spread(set >> at)));
    }

    Word above(std::size_t limit) const {
      const __m256i limits = _mm256_set1_epi8(static_cast<char>(limit));
      Word within = 0;
      for (const unsigned at : {0u, 32u}) {
        const __m256i same = _mm256_cmpeq_epi8(_mm256_max_epu8(load(bytes_ + at), limits), limits);
        within |= Word{static_cast<std::uint32_t>(_mm256_movemask_epi8(same))} << at;
      }
      return ~within;
    }

    unsigned greatest(Word among) const {
      const __m256i half =
          _mm256_max_epu8(load(bytes_) & spread(among), load(bytes_ + 32) & spread(among >> 32));
      __m128i rest = _mm_max_epu8(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
      rest = _mm_max_epu8(rest, _mm_slli_epi16(rest, 8));
      return (~_mm_cvtsi128_si32(_mm_minpos_epu16(~rest)) >> 8) & 0xff;
    }

   private:
    // Bit i of the low half becomes byte i, as -1.
    static __m256i spread(Word set) {
      constexpr std::int64_t kOnes = 0x0101010101010101;
      const __m256i bits = _mm256_set1_epi64x(static_cast<std::int64_t>(0x8040201008040201));
      const __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(set)),
                                                _mm256_setr_epi64x(0, kOnes, 2 * kOnes, 3 * kOnes));
      return _mm256_cmpeq_epi8(bytes & bits, bits);
    }

    alignas(32) std::uint8_t bytes_[64];
  };
};

}  // namespace

const Instructions kAvx2{"avx2", clique_forest<Avx2>, plex_forest<Avx2>};

}  // namespace maxenum::branch

#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif
