#include "reading/numerals.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace maxenum::reading {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t kMostDigits = 16;
constexpr std::uint64_t kExactInJson = std::uint64_t{1} << 53;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool may_be_number(std::string_view digits) {
  char before = 0;
  for (char c : digits) {
    const bool exponent_sign = (c == '-' || c == '+') && (before == 'e' || before == 'E');
    const bool separator = c == '.' || c == ',' || c == ' ' || c == '\'' || (c & 0x80);
    if (!(is_digit(c) || separator || c == 'e' || c == 'E' || exponent_sign)) return false;
    before = c;
  }
  return std::ranges::any_of(digits, is_digit);
}

}  // namespace

Numeral read_numeral(std::string_view word) {
  const bool negative = word.starts_with('-'), plus = word.starts_with('+');
  const std::string_view digits = word.substr(negative || plus);
  const bool whole = !digits.empty() && std::ranges::all_of(digits, is_digit);
  const bool padded = whole && digits.size() > 1 && digits[0] == '0';
  if (whole && digits.size() <= kMostDigits) {
    std::uint64_t size = 0;
    for (char c : digits) size = 10 * size + static_cast<std::uint64_t>(c - '0');
    const bool plain = !plus && !(negative && size == 0) && size < kExactInJson;
    const auto value = static_cast<double>(size);
    return {padded ? Form::code : plain ? Form::integer : Form::number, negative ? -value : value};
  }
  if (!may_be_number(digits)) return {Form::text, kNaN};
#ifdef __cpp_lib_to_chars
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc{} && end == digits.data() + digits.size()) {
    return {whole ? Form::code : Form::number, negative ? -value : value};
  }
#endif
  return {Form::unsure, kNaN};
}

}  // namespace maxenum::reading
