#include "writing/json_lines.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <stdexcept>
#include <utility>

namespace maxenum::writing {
namespace {

constexpr std::hash<std::string_view> kHash;

// The end of the string or number that starts at `at`.
std::size_t end_of_name(std::string_view text, std::size_t at) {
  if (text[at] != '"') {
    while (at < text.size() && text[at] != ',' && text[at] != ']') ++at;
    return at;
  }
  for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

// The code unit of the \u escape at `at`, or 0 if there is none.
char32_t escape_at(std::string_view json, std::size_t at) {
  std::uint32_t unit = 0;
  if (at + 6 <= json.size() && json[at] == '\\' && json[at + 1] == 'u') {
    std::from_chars(&json[at + 2], &json[at + 2] + 4, unit, 16);
  }
  return unit;
}

// Controls, line separators, changes of writing direction, and halves of surrogate pairs.
bool stays_escaped(char32_t c) {
  return c < 0xa0 || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) ||
         (c >= 0xd800 && c <= 0xdfff);
}

void append_utf8(char32_t c, std::string& out) {
  const int trailing = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>(0xff80 >> trailing | c >> 6 * trailing);
  for (int left = trailing; left-- > 0;) out += static_cast<char>(0x80 | (c >> 6 * left & 0x3f));
}

}  // namespace

NameIndex::NameIndex(std::string lines) : text_(std::move(lines)), starts_{0} {
  for (std::size_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n') starts_.push_back(at + 1);
  }
  slots_.resize(std::bit_ceil(2 * starts_.size()));
  for (std::uint32_t node = 0; node + 1 < starts_.size(); ++node) {
    std::size_t slot = kHash(name(node));
    while (slots_[slot &= slots_.size() - 1] != 0) ++slot;
    slots_[slot] = node + 1;
  }
}

std::string_view NameIndex::name(std::uint32_t number) const {
  return {text_.data() + starts_[number], starts_[number + 1] - starts_[number] - 1};
}

std::uint32_t NameIndex::number(std::string_view wanted) const {
  for (std::size_t slot = kHash(wanted); slots_[slot &= slots_.size() - 1] != 0; ++slot) {
    if (name(slots_[slot] - 1) == wanted) return slots_[slot] - 1;
  }
  throw std::invalid_argument("a solution holds a name that is not in the graph");
}

SplitLines split_lines(std::string_view lines, const std::vector<const NameIndex*>& columns) {
  if (columns.empty()) throw std::invalid_argument("a table needs a column");
  SplitLines split{{}, std::vector<std::vector<std::uint32_t>>(columns.size())};
  std::size_t column = 0;
  std::uint32_t size = 0;
  for (std::size_t at = 0; at < lines.size();) {
    const char next = lines[at];
    if (next == '[' || next == ']' || next == ',' || next == ' ') {
      ++at;
    } else if (next == '\n') {
      if (column != 0) throw std::invalid_argument("a solution ends inside an element");
      split.sizes.push_back(std::exchange(size, 0));
      ++at;
    } else {
      const std::size_t end = end_of_name(lines, at);
      split.nodes[column].push_back(columns[column]->number(lines.substr(at, end - at)));
      if (++column == columns.size()) column = 0, ++size;
      at = end;
    }
  }
  if (size != 0 || column != 0) throw std::invalid_argument("the last line is cut short");
  return split;
}

std::string unescape(std::string_view json) {
  std::string out;
  out.reserve(json.size());
  for (std::size_t at = 0; at < json.size();) {
    const std::size_t slash = std::min(json.find('\\', at), json.size());
    out += json.substr(at, slash - at);
    char32_t c = escape_at(json, slash);
    at = slash + 6;
    if (const char32_t low = escape_at(json, at); c >> 10 == 0x36 && low >> 10 == 0x37) {
      c = 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
      at += 6;
    }
    if (stays_escaped(c)) {
      out += json.substr(slash, 2);
      at = slash + 2;
    } else {
      append_utf8(c, out);
    }
  }
  return out;
}

}  // namespace maxenum::writing
