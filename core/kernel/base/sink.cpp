#include "base/sink.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "base/bitset.hpp"
#include "base/scores.hpp"

namespace maxenum {
namespace {

// A long solution often holds a good share of all the elements, and is then sorted through a
// bitset.
void sort_long(Elements& elements, Element bound) {
  if (std::ranges::is_sorted(elements)) return;
  if (bound / 256 > elements.size()) return void(std::ranges::sort(elements));
  Bitset<kAnyWords> set(bound + 1);
  for (const Element element : elements) insert(set.words.data(), element);
  Element* next = elements.data();
  for (std::size_t i = 0; i < set.words.size(); ++i)
    for (Word rest = set.words[i]; rest != 0; rest &= rest - 1) *next++ = 64 * i + lowest(rest);
}

// Most solutions are short, and sorting them costs mispredicted branches. Counting the elements
// that are less than each takes none.
void sort(Elements& elements) {
  using Lanes = std::int32_t __attribute__((vector_size(16)));
  constexpr std::size_t kMostCounted = 64;
  const std::size_t size = elements.size();
  Element bits = 0;
  for (Element element : elements) bits |= element;
  if (size > kMostCounted || bits >> 31 != 0) return sort_long(elements, bits);
  std::array<std::int32_t, kMostCounted + 8> keys, places;
  std::ranges::copy(elements, keys.begin());
  std::fill_n(keys.begin() + size, 8, 0);
  for (std::size_t first = 0; first < size; first += 8) {
    Lanes own[2], below[2] = {};
    std::memcpy(own, &keys[first], sizeof own);
    for (std::size_t i = 0; i < size; ++i) {
      below[0] -= own[0] > keys[i];
      below[1] -= own[1] > keys[i];
    }
    std::memcpy(&places[first], below, sizeof below);
  }
  for (std::size_t i = 0; i < size; ++i) elements[places[i]] = keys[i];
}

}  // namespace

Sink::Sink(Options options)
    : options_(std::move(options)),
      filters_elements_(!options_.filters.contains_all.empty() ||
                        !options_.filters.contains_any.empty() ||
                        !options_.filters.excludes.empty() || !options_.listed_any.empty()),
      needs_elements_(options_.output != Output::count || filters_elements_),
      room_(options_.max_solutions),
      min_size_(options_.filters.min_size),
      best_(options_.filters.keep, options_.known_ranks),
      memberships_(options_.output == Output::memberships ? options_.elements : 0) {
  raise_bounds();
}

void Sink::take(bool left_out) {
  const Output output = options_.output;
  const bool flips = left_out != options_.complement;
  // Most solutions fall short, and need neither an order nor a complement for that to be seen.
  if (!left_out && !std::isinf(min_score_) &&
      !options_.filters.scores->may_exceed(set_, min_score_))
    return;
  if (filters_elements_ || flips || output != Output::memberships) sort(set_);
  if (filters_elements_ && !passes(left_out)) return;
  if (output == Output::count)
    return count(flips ? options_.elements - set_.size() : set_.size(), 1);
  if (flips) flip();
  if (output == Output::best) return rank();

  count(set_.size(), 1);
  if (output == Output::memberships) {
    for (const Element element : set_) memberships_.add(element, 1, set_.size());
    return;
  }
  if (output == Output::lines) {
    const Spelling& spelling = *options_.spelling;
    lines_.append('[');
    for (const Element element : set_) spelling.append(element, lines_);
    if (set_.empty()) lines_.append(',');
    lines_.back() = ']';
    lines_.append('\n');
  } else {
    elements_.insert(elements_.end(), set_.begin(), set_.end());
    starts_.push_back(elements_.size());
  }
  const std::size_t numbers = elements_.size() + starts_.size() - 1;
  if (lines().size() + numbers * sizeof(Element) >= options_.max_bytes) room_ = 0;
}

bool Sink::passes(bool left_out) const {
  const auto holds = [&](Element element) {
    return std::ranges::binary_search(set_, element) != left_out;
  };
  const auto has_one = [&](const Elements& wanted, bool in_set) {
    const auto is_wanted = [&](Element one) { return std::ranges::binary_search(wanted, one); };
    const std::size_t shared = std::ranges::count_if(set_, is_wanted);
    return in_set ? shared > 0 : shared < wanted.size();
  };
  const Filters& filters = options_.filters;
  return std::ranges::all_of(filters.contains_all, holds) &&
         std::ranges::none_of(filters.excludes, holds) &&
         (filters.contains_any.empty() || has_one(filters.contains_any, !left_out)) &&
         (options_.listed_any.empty() ||
          has_one(options_.listed_any, left_out == options_.complement));
}

void Sink::flip() {
  flipped_.clear();
  Element next = 0;
  set_.push_back(options_.elements);
  for (const Element present : set_) {
    for (; next < present; ++next) flipped_.push_back(next);
    ++next;
  }
  set_.swap(flipped_);
}

void Sink::rank() {
  const auto& scores = options_.listed_scores;
  const double score = scores ? scores->of(set_) : static_cast<double>(set_.size());
  const double rank = options_.complement ? -score : score;
  if (rank <= best_.threshold() || set_ == options_.greedy) return;
  best_.add(rank, set_);
  raise_bounds();
}

void Sink::raise_bounds() {
  if (std::isinf(best_.threshold())) return;
  const double threshold = best_.threshold() + options_.rank_to_score;
  const auto& scores = options_.filters.scores;
  if (scores) min_score_ = threshold;
  const std::uint64_t least =
      scores ? scores->least_size_above(threshold) : static_cast<std::uint64_t>(threshold) + 1;
  min_size_ = std::max(min_size_, least);
}

}  // namespace maxenum
