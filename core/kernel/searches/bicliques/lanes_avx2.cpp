// AVX2: four words at a time. lanes.cpp is the definition.
#if defined(__x86_64__)

#include <immintrin.h>

#include "searches/bicliques/lanes.hpp"

#define AVX2 [[gnu::target("popcnt,bmi,bmi2,avx2")]]

namespace maxenum::bicliques {
namespace {

AVX2 inline __m256i load(const Word* words) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(words));
}
AVX2 inline void store(Word* to, __m256i words) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), words);
}
AVX2 inline unsigned equal(__m256i one, __m256i other) {
  return _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(one, other)));
}
AVX2 inline unsigned first(std::uint32_t left) { return left < 4 ? (1u << left) - 1 : 15; }

// Each lane less one. The operator would be signed, and may not overflow.
AVX2 inline __m256i lessened(__m256i words) {
  return _mm256_sub_epi64(words, _mm256_set1_epi64x(1));
}

// By mask: the shuffles that move the lanes under it to the front.
struct Packing {
  alignas(32) std::array<std::int32_t, 8> words;
  std::array<std::int32_t, 4> items;
};
constexpr std::array<Packing, 16> kPackings = [] {
  std::array<Packing, 16> packings{};
  for (unsigned mask = 0; mask < 16; ++mask) {
    for (int lane = 0, to = 0; lane < 4; ++lane) {
      if (!(mask >> lane & 1)) continue;
      packings[mask].words[2 * to] = 2 * lane, packings[mask].words[2 * to + 1] = 2 * lane + 1;
      packings[mask].items[to++] = lane;
    }
  }
  return packings;
}();

AVX2 inline void pack(Word* to, unsigned kept, __m256i words) {
  const auto* order = reinterpret_cast<const __m256i*>(kPackings[kept].words.data());
  store(to, _mm256_permutevar8x32_epi32(words, _mm256_load_si256(order)));
}
AVX2 inline void pack(Node* to, unsigned kept, __m128 items) {
  const auto* order = reinterpret_cast<const __m128i*>(kPackings[kept].items.data());
  _mm_storeu_ps(reinterpret_cast<float*>(to), _mm_permutevar_ps(items, _mm_loadu_si128(order)));
}

// The bits of each word.
AVX2 inline __m256i counts(__m256i words) {
  const __m256i nibbles = _mm256_set1_epi8(15);
  const __m256i table = _mm256_setr_epi64x(0x0302020102010100, 0x0403030203020201,
                                           0x0302020102010100, 0x0403030203020201);
  const __m256i low = _mm256_shuffle_epi8(table, words & nibbles);
  const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi16(words, 4) & nibbles);
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

AVX2 inline unsigned frequent(unsigned among, __m256i rows, const Cut& cut) {
  if (cut.min_support == 1) return among;
  __m256i total = _mm256_setzero_si256();
  for (unsigned p = cut.weights.planes; p-- > 0;)
    total += total + counts(rows & _mm256_set1_epi64x(cut.weights.plane[p]));
  const __m256i enough =
      _mm256_cmpgt_epi64(total + counts(rows), _mm256_set1_epi64x(cut.min_support - 1));
  return among & _mm256_movemask_pd(_mm256_castsi256_pd(enough));
}

AVX2 bool any_holds(const Word* columns, std::uint32_t length, Word rows) {
  const __m256i wanted = _mm256_set1_epi64x(rows);
  for (std::uint32_t i = 0; i < length; i += 4)
    if (equal(load(columns + i) & wanted, wanted) & first(length - i)) return true;
  return false;
}

AVX2 Sifted sift_candidates(Candidates above, std::uint32_t length, const Cut& request,
                            Candidates below, Node* closure) {
  const Cut cut = request;
  const __m256i wanted = _mm256_set1_epi64x(cut.rows), uncovered = _mm256_set1_epi64x(~cut.covered);
  Sifted sifted{0, 0, 0};
  for (std::uint32_t i = 0; i < length; i += 4) {
    const __m256i columns = load(above.columns + i), rows = columns & wanted;
    const __m128 items = _mm_loadu_ps(reinterpret_cast<const float*>(above.items + i));
    const unsigned present = first(length - i), outside = present & ~equal(rows, columns);
    const unsigned full = present & equal(rows, wanted);
    const unsigned idle = equal(rows & (uncovered | lessened(rows)), _mm256_setzero_si256());
    const unsigned kept = frequent(present & ~full & ~idle, rows, cut);
    pack(above.columns + sifted.above, outside, columns);
    pack(above.items + sifted.above, outside, items);
    pack(below.columns + sifted.below, kept, rows);
    pack(below.items + sifted.below, kept, items);
    pack(closure + sifted.closure, full, items);
    sifted.above += count(outside);
    sifted.below += count(kept);
    sifted.closure += count(full);
  }
  return sifted;
}

AVX2 std::uint32_t sift_excluded(const Word* above, std::uint32_t length, const Cut& request,
                                 Word* below) {
  const Cut cut = request;
  std::uint32_t total = 0;
  for (std::uint32_t i = 0; i < length; i += 4) {
    const __m256i rows = load(above + i) & _mm256_set1_epi64x(cut.rows);
    const unsigned single = equal(rows & lessened(rows), _mm256_setzero_si256());
    const unsigned kept = frequent(first(length - i) & ~single, rows, cut);
    pack(below + total, kept, rows);
    total += count(kept);
  }
  return total;
}

AVX2 bool restrict(const WideView& matrix, const Word* above, std::uint32_t column,
                   std::span<const std::uint32_t> excluded, Word* rows) {
  const std::size_t words = matrix.words;
  const Word* const columns = matrix.columns;
  for (std::size_t i = 0; i < words; i += 4)
    store(rows + i, load(above + i) & load(columns + column * words + i));
  for (std::size_t left = excluded.size(); left-- > 0;) {
    const Word* other = columns + excluded[left] * words;
    for (std::size_t i = 0; _mm256_testc_si256(load(other + i), load(rows + i));)
      if ((i += 4) == words) return true;
  }
  return false;
}

AVX2 void weigh(const WideView& matrix, const Word* rows, std::span<const std::uint32_t> columns,
                std::uint32_t* supports) {
  for (const std::uint32_t index : columns) {
    const Word* column = matrix.columns + index * matrix.words;
    __m256i total = _mm256_setzero_si256();
    for (unsigned p = matrix.plane_count; p-- > 0;) {
      total += total;
      const Word* plane = matrix.planes + p * matrix.words;
      for (std::size_t i = 0; i < matrix.plane_words[p]; i += 4)
        total += counts(load(rows + i) & load(column + i) & load(plane + i));
    }
    for (std::size_t i = 0; i < matrix.words; i += 4)
      total += counts(load(rows + i) & load(column + i));
    const __m128i half = _mm256_castsi256_si128(total) + _mm256_extracti128_si256(total, 1);
    *supports++ = static_cast<std::uint32_t>(half[0] + half[1]);
  }
}

}  // namespace

void use_avx2(Lanes& lanes) {
  lanes = {any_holds, sift_candidates, sift_excluded, restrict, weigh, lanes.extract};
}

}  // namespace maxenum::bicliques

#endif
