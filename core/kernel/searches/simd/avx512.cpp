// AVX-512 with its vector population count: eight rows at a time. portable.cpp is the definition.
#if defined(__x86_64__)

// GCC 12 warns of the undefined vectors that its own intrinsics start from.
#pragma GCC diagnostic ignored "-Wuninitialized"
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

#include "searches/simd/prelude.hpp"

// clang-format off
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("popcnt,bmi,bmi2,avx2,avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("popcnt,bmi,bmi2,avx2,avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq")
#endif
// clang-format on

#include "searches/simd/forests.hpp"

namespace maxenum::branch {
namespace {

struct Avx512 {
  static __mmask8 lanes(std::uint32_t left) { return _bzhi_u32(0xff, std::min(left, 8u)); }

  static __mmask8 holding(__m512i rows, std::uint32_t left, __m512i joined) {
    return _mm512_mask_cmpeq_epi64_mask(lanes(left), rows & joined, joined);
  }

  static Sifted sift(const Word* rows, std::uint32_t length, Word joined, Word candidates,
                     Word* kept) {
    const __m512i all_joined = _mm512_set1_epi64(joined);
    const __m512i all_candidates = _mm512_set1_epi64(candidates);
    __m512i best = _mm512_setzero_si512();
    std::uint32_t passed = 0;
    for (std::uint32_t i = 0; i < length; i += 8) {
      const __m512i whole = _mm512_loadu_si512(rows + i);
      const __m512i cut = whole & all_candidates;
      const __mmask8 keep =
          _mm512_mask_test_epi64_mask(holding(whole, length - i, all_joined), cut, cut);
      const __m512i keyed = _mm512_slli_epi64(_mm512_popcnt_epi64(cut), kNarrow) | cut;
      best = _mm512_mask_max_epi64(best, keep, best, keyed);
      _mm512_storeu_si512(kept + passed, _mm512_mask_compress_epi64(cut, keep, cut));
      passed += count(keep);
    }
    return {static_cast<Word>(_mm512_reduce_max_epi64(best)), passed};
  }

  static bool any_holds(const Word* rows, std::uint32_t length, Word joined) {
    unsigned found = 0;
    for (std::uint32_t i = 0; i < length; i += 8)
      found |= holding(_mm512_loadu_si512(rows + i), length - i, _mm512_set1_epi64(joined));
    return found != 0;
  }

  static Word lacking(const Word* rows, std::uint32_t length, Word candidates) {
    __m512i found = _mm512_setzero_si512();
    for (std::uint32_t i = 0; i < length; i += 8) {
      const __m512i lacked = _mm512_set1_epi64(candidates) & ~_mm512_loadu_si512(rows + i);
      const __mmask8 single = _mm512_mask_cmpeq_epi64_mask(
          lanes(length - i), _mm512_popcnt_epi64(lacked), _mm512_set1_epi64(1));
      found = _mm512_mask_or_epi64(found, single, found, lacked);
    }
    return _mm512_reduce_or_epi64(found);
  }

  static Word extract(Word word, Word mask) { return _pext_u64(word, mask); }

  class Bytes {
   public:
    unsigned operator[](unsigned index) const { return bytes_[index]; }
    void add(Word set) { store(_mm512_mask_add_epi8(load(), set, load(), _mm512_set1_epi8(1))); }

    void subtract(Word set) {
      store(_mm512_mask_sub_epi8(load(), set, load(), _mm512_set1_epi8(1)));
    }

    Word above(std::size_t limit) const {
      return _mm512_cmpgt_epu8_mask(load(), _mm512_set1_epi8(static_cast<char>(limit)));
    }

    unsigned greatest(Word among) const {
      const __m512i all = _mm512_maskz_mov_epi8(among, load());
      const __m256i half =
          _mm256_max_epu8(_mm512_castsi512_si256(all), _mm512_extracti64x4_epi64(all, 1));
      return greatest_byte(half);
    }

   private:
    static unsigned greatest_byte(__m256i bytes) {
      __m128i rest =
          _mm_max_epu8(_mm256_castsi256_si128(bytes), _mm256_extracti128_si256(bytes, 1));
      rest = _mm_max_epu8(rest, _mm_slli_epi16(rest, 8));
      return (~_mm_cvtsi128_si32(_mm_minpos_epu16(~rest)) >> 8) & 0xff;
    }

    __m512i load() const { return _mm512_load_si512(bytes_); }
    void store(__m512i bytes) { _mm512_store_si512(bytes_, bytes); }

    alignas(64) std::uint8_t bytes_[64];
  };
};

}  // namespace

const Instructions kAvx512{"avx512", clique_forest<Avx512>, plex_forest<Avx512>};

}  // namespace maxenum::branch

#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif
