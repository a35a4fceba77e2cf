// Cuts UTF-8 text into rows of numbered words. What the rows mean is decided in Python.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reading/vocabulary.hpp"

namespace maxenum::reading {

struct Dialect {
  char delimiter;     // A space stands for any run of spaces and tabs.
  std::string marks;  // A line that starts with one of these is a comment...
  bool spaced_marks;  // ...or, with this, only if a blank or another mark comes next.
};

// Blank rows are left out, and so are the empty cells that end a row.
struct Rows {
  std::vector<std::uint32_t> cells;
  std::vector<std::uint32_t> widths;
  std::vector<std::uint32_t> lines;
  std::vector<std::uint8_t> padded;  // Whether empty cells were left out.
};

class RowScanner {
 public:
  explicit RowScanner(Dialect dialect) : dialect_(std::move(dialect)) {}

  // Takes the next piece of text, cut anywhere. Lines end with '\n'.
  void feed(std::string_view text);
  // Reads what is left. Anything pending afterwards starts with a row whose quote never closes.
  void finish();

  std::size_t pending_bytes() const { return pending_.size(); }
  std::uint32_t line() const { return line_; }
  Rows& rows() { return rows_; }
  const Vocabulary& vocabulary() const { return vocabulary_; }

 private:
  void scan_pending();
  void encode_words();
  void end_row(std::size_t width, bool padded);
  // Each of these takes what it reads off the front of `text`, which ends with '\n'.
  bool scan_integers(std::string_view& text);
  bool scan_row(std::string_view& text);
  std::optional<std::string_view> scan_cell(std::string_view& text, std::size_t column);
  std::optional<std::string_view> scan_quoted(std::string_view& text);
  std::string_view scan_plain(std::string_view& text) const;
  void skip_blanks(std::string_view& text) const;

  bool spaced() const { return dialect_.delimiter == ' '; }
  bool is_blank(char c) const { return c == ' ' || (c == '\t' && dialect_.delimiter != '\t'); }
  bool is_mark(char c) const { return dialect_.marks.find(c) != std::string::npos; }
  bool ends_cell(char c) const {
    return c == dialect_.delimiter || c == '\n' || (c == '\t' && spaced());
  }

  Dialect dialect_;
  Vocabulary vocabulary_;
  Rows rows_;
  std::string pending_;
  std::size_t retry_bytes_ = 0;
  std::uint32_t line_ = 1;
  std::uint32_t lines_in_quotes_ = 0;
  std::vector<std::string_view> words_;  // Not yet encoded; views of pending_ or unescaped_.
  std::deque<std::string> unescaped_;
};

}  // namespace maxenum::reading
