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
  // Word 0 is the empty word.
  Vocabulary();

  // Appends the number of each word to `codes`. Words hold no NUL.
  void encode(std::span<const std::string_view> words, std::vector<std::uint32_t>& codes);

  // Every word, each followed by a NUL.
  const std::string& text() const { return text_; }

 private:
  // A word of up to eight bytes is its own key, so that finding it costs one cache miss.
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t code = 0;
    bool hashed = false;
  };

  std::uint64_t key_of(std::string_view word) const;
  std::size_t home_of(std::uint64_t key) const;
  std::uint32_t code_of(std::string_view word, std::uint64_t key);
  void grow();

  std::uint64_t seed_;  // Random, so that no file can be made to collide. Codes do not follow it.
  std::vector<Slot> slots_;
  std::vector<std::size_t> starts_;
  std::string text_;
};

}  // namespace maxenum::reading
