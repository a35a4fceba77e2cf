// Numbers the different words of a file in order of first use.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace maxenum::reading {

class Vocabulary {
 public:
  // How many words to hand to `encode` at a time.
  static constexpr std::size_t kBatchWords = 4096;
  // Integers of up to this many digits are looked up by their value, with no hashing.
  static constexpr std::size_t kIndexedDigits = 7;

  // Word 0 is the empty word.
  Vocabulary();

  // Appends the number of each word to `codes`. Words hold no NUL.
  void encode(std::span<const std::string_view> words, std::vector<std::uint32_t>& codes);

  // For a word that spells `value` with at most kIndexedDigits digits and no leading zero.
  std::uint32_t code_of_integer(std::string_view word, std::uint32_t value) {
    if (value / kPage >= pages_.size()) pages_.resize(value / kPage + 1);
    auto& page = pages_[value / kPage];
    if (page.empty()) page.resize(kPage);
    auto& code = page[value % kPage];
    if (code == 0) code = add(word);
    return code;
  }

  std::size_t size() const { return starts_.size() - 1; }
  // Every word, each followed by a NUL, and where each starts.
  const std::string& text() const { return text_; }
  const std::vector<std::size_t>& starts() const { return starts_; }
  std::string_view word(std::size_t code) const {
    return {text_.data() + starts_[code], starts_[code + 1] - starts_[code] - 1};
  }

 private:
  static constexpr std::uint32_t kPage = 256;

  // A word of up to eight bytes is its own key, so that finding it costs one cache miss.
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t code = 0;
    bool hashed = false;
  };

  std::uint64_t key_of(std::string_view word) const;
  std::size_t home_of(std::uint64_t key) const;
  std::uint32_t code_of(std::string_view word, std::uint64_t key);
  std::uint32_t add(std::string_view word);
  void grow();

  std::uint64_t seed_;  // Random, so that no file can be made to collide. Codes do not follow it.
  std::vector<Slot> slots_;
  std::size_t filled_slots_ = 0;
  std::vector<std::vector<std::uint32_t>> pages_;  // The codes of small integers, by value.
  std::vector<std::size_t> starts_;
  std::string text_;
};

}  // namespace maxenum::reading
