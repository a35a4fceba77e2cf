#include "base/sink.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace maxenum {
namespace {

// Most solutions are short, and sorting them costs mispredicted branches. Counting the elements
// that are less than each takes none.
void sort(Elements& elements) {
  using Lanes = std::int32_t __attribute__((vector_size(16)));
  constexpr std::size_t kMostCounted = 64;
  const std::size_t size = elements.size();
  Element bits = 0;
  for (Element element : elements) bits |= element;
  if (size > kMostCounted || bits >> 31 != 0) {
    if (!std::ranges::is_sorted(elements)) std::ranges::sort(elements);
    return;
  }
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
      needs_elements_(options_.output == Output::lines || options_.output == Output::elements ||
                      !options_.contains_all.empty() || !options_.contains_any.empty()),
      room_(options_.max_solutions) {}

void Sink::take_sorted() {
  sort(sorted_);
  const auto required = [&](Element element) {
    return std::ranges::binary_search(options_.contains_any, element);
  };
  if (!std::ranges::includes(sorted_, options_.contains_all)) return;
  if (!options_.contains_any.empty() && std::ranges::none_of(sorted_, required)) return;

  tally(sorted_.size());
  if (options_.output == Output::lines) {
    const Spelling& spelling = *options_.spelling;
    lines_.append('[');
    for (Element element : sorted_) spelling.append(element, lines_);
    lines_.back() = ']';
    lines_.append('\n');
  } else if (options_.output == Output::elements) {
    elements_.push_back(sorted_.size());
    elements_.insert(elements_.end(), sorted_.begin(), sorted_.end());
  }
  if (lines().size() + elements_.size() * sizeof(Element) >= options_.max_bytes) room_ = 0;
}

}  // namespace maxenum
