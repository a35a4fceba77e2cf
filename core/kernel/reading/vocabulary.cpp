#include "reading/vocabulary.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace maxenum::reading {
namespace {

constexpr std::size_t kKeyBytes = sizeof(std::uint64_t);
constexpr std::size_t kLookAhead = 32;

std::uint64_t mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 29)) * 0xbf58476d1ce4e5b9;
  return bits ^ (bits >> 32);
}

std::uint64_t first_bytes(std::string_view word) {
  std::uint64_t bits = 0;
  for (unsigned char byte : word.substr(0, kKeyBytes)) bits = bits << 8 | byte;
  return bits;
}

constexpr std::uint32_t kNotIndexed = ~std::uint32_t{0};

std::uint32_t indexed_value(std::string_view word) {
  if (word.empty() || word.size() > Vocabulary::kIndexedDigits) return kNotIndexed;
  if (word[0] == '0' && word.size() > 1) return kNotIndexed;
  std::uint32_t value = 0;
  for (char c : word) {
    if (c < '0' || c > '9') return kNotIndexed;
    value = 10 * value + static_cast<std::uint32_t>(c - '0');
  }
  return value;
}

}  // namespace

Vocabulary::Vocabulary()
    : seed_(mix(std::random_device{}())), slots_(1024), starts_{0, 1}, text_(1, '\0') {}

void Vocabulary::encode(std::span<const std::string_view> words,
                        std::vector<std::uint32_t>& codes) {
  // The table outgrows the cache, so ask for a group's slots before reading any of them.
  std::uint64_t keys[kLookAhead];
  std::uint32_t values[kLookAhead];
  for (std::size_t first = 0; first < words.size(); first += kLookAhead) {
    const auto group = words.subspan(first, std::min(kLookAhead, words.size() - first));
    for (std::size_t i = 0; i < group.size(); ++i) {
      values[i] = indexed_value(group[i]);
      if (values[i] != kNotIndexed) continue;
      keys[i] = key_of(group[i]);
      __builtin_prefetch(&slots_[home_of(keys[i])]);
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
      codes.push_back(values[i] == kNotIndexed ? code_of(group[i], keys[i])
                                               : code_of_integer(group[i], values[i]));
    }
  }
}

std::uint64_t Vocabulary::key_of(std::string_view word) const {
  if (word.size() <= kKeyBytes) return first_bytes(word);
  std::uint64_t hash = seed_;
  for (std::size_t at = 0; at < word.size(); at += kKeyBytes) {
    hash = mix(hash ^ first_bytes(word.substr(at)));
  }
  return hash;
}

std::size_t Vocabulary::home_of(std::uint64_t key) const {
  return mix(key ^ seed_) & (slots_.size() - 1);
}

std::uint32_t Vocabulary::code_of(std::string_view word, std::uint64_t key) {
  if (word.empty()) return 0;
  const bool hashed = word.size() > kKeyBytes;
  std::size_t at = home_of(key);
  for (; slots_[at].code != 0; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.key != key || slot.hashed != hashed) continue;
    if (!hashed || this->word(slot.code) == word) return slot.code;
  }
  const std::uint32_t code = add(word);
  slots_[at] = {key, code, hashed};
  if (2 * ++filled_slots_ > slots_.size()) grow();
  return code;
}

std::uint32_t Vocabulary::add(std::string_view word) {
  text_.append(word).push_back('\0');
  starts_.push_back(text_.size());
  return static_cast<std::uint32_t>(size() - 1);
}

void Vocabulary::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.code == 0) continue;
    std::size_t at = home_of(slot.key);
    while (slots_[at].code != 0) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

}  // namespace maxenum::reading
