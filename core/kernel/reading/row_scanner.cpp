#include "reading/row_scanner.hpp"

#include <algorithm>

namespace maxenum::reading {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
constexpr std::size_t kMostIntegers = 8;

std::string_view take(std::string_view& text, std::size_t count) {
  const auto taken = text.substr(0, count);
  text.remove_prefix(count);
  return taken;
}

std::string_view trimmed(std::string_view word) {
  while (word.starts_with(kNoBreakSpace)) word.remove_prefix(kNoBreakSpace.size());
  while (true) {
    if (word.ends_with(' ') || word.ends_with('\t')) {
      word.remove_suffix(1);
    } else if (word.ends_with(kNoBreakSpace)) {
      word.remove_suffix(kNoBreakSpace.size());
    } else {
      return word;
    }
  }
}

}  // namespace

void RowScanner::feed(std::string_view text) {
  pending_.append(text);
  if (pending_.size() >= retry_bytes_) scan_pending();
}

void RowScanner::finish() {
  pending_.push_back('\n');
  scan_pending();
}

void RowScanner::scan_pending() {
  const std::size_t whole_lines = pending_.rfind('\n') + 1;
  std::string_view text(pending_.data(), whole_lines);
  while (!text.empty() && (scan_integers(text) || scan_row(text))) {
    if (words_.size() >= Vocabulary::kBatchWords) encode_words();
  }
  encode_words();
  pending_.erase(0, whole_lines - text.size());
  // An unfinished row is scanned again from its start; waiting for it to double keeps that linear.
  retry_bytes_ = 2 * pending_.size();
}

void RowScanner::encode_words() {
  vocabulary_.encode(words_, rows_.cells);
  words_.clear();
  unescaped_.clear();
}

void RowScanner::end_row(std::size_t width, bool padded) {
  rows_.widths.push_back(static_cast<std::uint32_t>(width));
  rows_.lines.push_back(line_);
  rows_.padded.push_back(padded);
}

// The row of most large files: a few small integers, one delimiter apart. Takes nothing otherwise.
bool RowScanner::scan_integers(std::string_view& text) {
  const char* starts[kMostIntegers + 1] = {text.data()};
  std::uint32_t values[kMostIntegers];
  std::size_t width = 0;
  for (const char* at = text.data();; ++at) {
    std::uint32_t value = 0;
    for (; *at >= '0' && *at <= '9' && *at != dialect_.delimiter; ++at)
      value = 10 * value + (*at - '0');
    const auto digits = static_cast<std::size_t>(at - starts[width]);
    if (digits == 0 || digits > Vocabulary::kIndexedDigits || !ends_cell(*at)) return false;
    if (digits > 1 && *starts[width] == '0') return false;
    values[width] = value;
    starts[++width] = at + 1;
    if (*at == '\n') break;
    if (width == kMostIntegers) return false;
  }
  if (!words_.empty()) encode_words();
  for (std::size_t cell = 0; cell < width; ++cell) {
    const std::string_view word(starts[cell], starts[cell + 1] - 1);
    rows_.cells.push_back(vocabulary_.code_of_integer(word, values[cell]));
  }
  end_row(width, false);
  ++line_;
  text.remove_prefix(static_cast<std::size_t>(starts[width] - starts[0]));
  return true;
}

bool RowScanner::scan_row(std::string_view& whole) {
  std::string_view text = whole;
  const std::size_t first = words_.size();
  lines_in_quotes_ = 0;
  skip_blanks(text);
  const bool comment = is_mark(text[0]) && (!dialect_.spaced_marks || is_mark(text[1]) ||
                                            text[1] == ' ' || text[1] == '\n');
  while (!comment) {
    const auto cell = scan_cell(text, words_.size() - first);
    if (!cell) {
      words_.resize(first);
      return false;
    }
    words_.push_back(*cell);
    if (text[0] == '\n') break;
    text.remove_prefix(1);
    skip_blanks(text);
    const bool remark = is_mark(text[0]) && (is_blank(text[1]) || text[1] == '\n');
    if (spaced() && (text[0] == '\n' || remark)) break;
  }
  const std::size_t written = words_.size();
  while (words_.size() > first && words_.back().empty()) words_.pop_back();
  if (words_.size() > first) end_row(words_.size() - first, words_.size() < written);
  line_ += 1 + lines_in_quotes_;
  whole = text.substr(text.find('\n') + 1);
  return true;
}

std::optional<std::string_view> RowScanner::scan_cell(std::string_view& text, std::size_t column) {
  if (text[0] == '"') return scan_quoted(text);
  // NetworkX ends a line with the edge's attributes as a Python dictionary.
  if (column == 2 && text.starts_with("{'")) return trimmed(take(text, text.find('\n')));
  return scan_plain(text);
}

std::optional<std::string_view> RowScanner::scan_quoted(std::string_view& text) {
  // Only a table with a delimiter lets a cell run over several lines.
  std::size_t end = 1;
  bool escapes = false;
  for (;; end += 2, escapes = true) {
    end = text.find_first_of(spaced() ? "\"\n" : "\"", end);
    if (end == kNowhere) return std::nullopt;
    if (text[end] == '\n') return scan_plain(text);
    if (text[end + 1] != '"') break;
  }
  std::string_view rest = text.substr(end + 1);
  if (!spaced()) skip_blanks(rest);
  // As in `"Buzz" Aldrin`, the quotes are part of the name.
  if (!ends_cell(rest[0])) return scan_plain(text);
  const std::string_view inside = text.substr(1, end - 1);
  lines_in_quotes_ += static_cast<std::uint32_t>(std::ranges::count(inside, '\n'));
  text = rest;
  if (!escapes) return inside;
  std::string& word = unescaped_.emplace_back();
  for (std::size_t at = 0; at < inside.size(); at += inside[at] == '"' ? 2 : 1) word += inside[at];
  return word;
}

std::string_view RowScanner::scan_plain(std::string_view& text) const {
  std::size_t end = 0;
  while (!ends_cell(text[end])) ++end;
  return trimmed(take(text, end));
}

void RowScanner::skip_blanks(std::string_view& text) const {
  while (is_blank(text[0])) text.remove_prefix(1);
}

}  // namespace maxenum::reading
