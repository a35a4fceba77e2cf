// Solutions that are stored as JSON lines, taken apart without an object for each.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace maxenum::writing {

// Finds a node's number from its name as JSON.
class NameIndex {
 public:
  // Node i is the i-th line of `lines`, each of which ends in a newline.
  explicit NameIndex(std::string lines);
  NameIndex(const NameIndex&) = delete;

  // Throws std::invalid_argument for a name that is not there.
  std::uint32_t number(std::string_view name) const;

 private:
  std::string_view name(std::uint32_t number) const;

  std::string text_;
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> slots_;  // a number plus 1, or 0 in an empty slot
};

struct SplitLines {
  std::vector<std::uint32_t> sizes;               // how many elements each line has
  std::vector<std::vector<std::uint32_t>> nodes;  // for each column, a node for each element
};

// An element has one name for each of `columns`, however they are bracketed.
SplitLines split_lines(std::string_view lines, const std::vector<const NameIndex*>& columns);

// The same JSON with its \u escapes as UTF-8, but for those that a terminal would obey.
std::string unescape(std::string_view json);

}  // namespace maxenum::writing
