// A position in a search: the paper's tuple, and the little that some searches add to it.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

namespace maxenum {

// An element under the number that Python knows it by, whatever order a search uses inside.
using Element = std::uint64_t;
using Elements = std::vector<Element>;

// A range ends where the walk, back at its ancestor of this depth, would turn to `w` or beyond.
struct RangeEnd {
  std::uint64_t depth = 0;
  Element w = 0;
};

// Every search starts from the default value.
struct Cursor {
  Elements P;
  std::optional<Element> w;
  std::optional<Elements> R;
  std::optional<Elements> S;
  std::uint64_t depth = 0;
  // A position inside a long step. Its meaning is the algorithm's; each number is below 2^53.
  std::vector<std::uint64_t> inner;
  std::optional<RangeEnd> end;
};

// The cursor is not a state of this search. The message says which part is wrong.
struct BadCursor : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

}  // namespace maxenum
