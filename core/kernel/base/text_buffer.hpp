// Text that grows by many short pieces.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <string_view>

namespace maxenum {

class TextBuffer {
 public:
  // So many bytes after a piece must be readable: a short one is copied as one block.
  static constexpr std::size_t kBlock = 16;

  std::string_view view() const { return {bytes_.get(), size_}; }

  void append(std::string_view piece) {
    char* end = extend(piece.size());
    if (piece.size() <= kBlock) {
      std::memcpy(end, piece.data(), kBlock);
    } else {
      std::memcpy(end, piece.data(), piece.size());
    }
  }

  void append(char character) { *extend(1) = character; }
  char& back() { return bytes_[size_ - 1]; }

 private:
  char* extend(std::size_t length) {
    const std::size_t size = size_;
    size_ = size + length;
    if (size_ + kBlock > capacity_) [[unlikely]] {
      capacity_ = std::max<std::size_t>(2 * size_ + kBlock, 4096);
      std::unique_ptr<char[]> larger(new char[capacity_]);
      std::copy_n(bytes_.get(), size, larger.get());
      bytes_ = std::move(larger);
    }
    return bytes_.get() + size;
  }

  std::unique_ptr<char[]> bytes_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace maxenum
