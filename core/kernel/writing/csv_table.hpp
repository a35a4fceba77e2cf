// The table of solutions as CSV: one row for each element.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace maxenum::writing {

// Every value that a column can have, already quoted.
struct Cells {
  std::vector<std::string> texts;
};

struct CsvColumn {
  const Cells* cells;
  std::span<const std::uint32_t> codes;  // one for each row
};

// Each row is the solution's position, counted from `first`, its size, and a cell of each column.
inline std::string csv_table(std::uint64_t first, std::span<const std::uint32_t> sizes,
                             std::span<const CsvColumn> columns) {
  std::string out;
  std::size_t row = 0;
  for (const std::uint32_t size : sizes) {
    const std::string start = std::to_string(first++) + ',' + std::to_string(size);
    for (const std::size_t end = row + size; row < end; ++row) {
      out += start;
      for (const auto& [cells, codes] : columns) {
        if (row >= codes.size()) throw std::out_of_range("a column is too short");
        out += ',';
        out += cells->texts.at(codes[row]);
      }
      out += "\r\n";
    }
  }
  return out;
}

}  // namespace maxenum::writing
