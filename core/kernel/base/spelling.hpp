// How an element is written in JSON.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/cursor.hpp"
#include "base/text_buffer.hpp"

namespace maxenum {

class Spelling {
 public:
  using Shared = std::shared_ptr<const Spelling>;

  // Element i is the i-th line of `lines`, each of which ends in a newline.
  explicit Spelling(std::string_view lines) : text_(lines) {
    starts_.push_back(0);
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (text_[at] != '\n') continue;
      text_[at] = ',';
      starts_.push_back(at + 1);
    }
    text_.append(TextBuffer::kBlock, ' ');
  }

  // Element i is the pair of names ends[2i] and ends[2i + 1].
  Spelling(Shared names, std::vector<std::uint32_t> ends)
      : left_(names), right_(std::move(names)), ends_(std::move(ends)), listed_(true) {}

  // Element i is the pair of i / right->size() and i % right->size().
  Spelling(Shared left, Shared right) : left_(std::move(left)), right_(std::move(right)) {}

  Element size() const {
    if (!left_) return starts_.size() - 1;
    return listed_ ? ends_.size() / 2 : left_->size() * right_->size();
  }

  // Appends the element and a comma.
  void append(Element element, TextBuffer& out) const {
    if (left_) return append_pair(element, out);
    out.append({text_.data() + starts_[element], starts_[element + 1] - starts_[element]});
  }

 private:
  [[gnu::noinline]] void append_pair(Element element, TextBuffer& out) const {
    out.append('[');
    left_->append(listed_ ? ends_[2 * element] : element / right_->size(), out);
    right_->append(listed_ ? ends_[2 * element + 1] : element % right_->size(), out);
    out.back() = ']';
    out.append(',');
  }

  std::string text_;
  std::vector<std::size_t> starts_;
  Shared left_, right_;
  std::vector<std::uint32_t> ends_;
  bool listed_ = false;
};

}  // namespace maxenum
