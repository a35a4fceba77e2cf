// Which words are numbers, and their values.
#pragma once

#include <cstdint>
#include <string_view>

namespace maxenum::reading {

// The values are those of Form in words.py.
enum class Form : std::uint8_t {
  text,
  integer,  // As a program prints one, and below 2^53: it can be a node's name.
  number,
  code,    // Digits that would lose a part as a number, such as 007.
  unsure,  // It may be a number with a decimal comma or grouped digits, which Python decides.
};

struct Numeral {
  Form form;
  double value;  // NaN for text, and where unsure.
};

Numeral read_numeral(std::string_view word);

}  // namespace maxenum::reading
