#include "searches/bicliques/matrix.hpp"

#include <algorithm>
#include <bit>

namespace maxenum::bicliques {

bool Matrix::suits(const Table& table) {
  // Found by timing sparse graphs and dense tables.
  constexpr std::size_t kCellsPerEntry = 8;
  return std::size_t{table.rows.size()} * table.columns() <=
         kCellsPerEntry * table.rows.entries.size();
}

void Matrix::clear(unsigned plane_count) {
  words = kBlock * blocks_for(table_rows.size());
  const std::size_t size = (items.size() + plane_count) * words;
  columns = aligned_room(bits_, size);
  std::fill_n(columns, size, 0);
  planes = column(items.size());
  this->plane_count = plane_count;
}

void Matrix::trim_planes() {
  for (unsigned p = 0; p < plane_count; ++p) {
    plane_words[p] = static_cast<std::uint32_t>(words);
    while (plane_words[p] > 0 && plane(p)[plane_words[p] - 1] == 0) --plane_words[p];
  }
  while (plane_count > 0 && plane_words[plane_count - 1] == 0) --plane_count;
}

void Matrix::assign(const Table& table) {
  const auto width = [&](std::uint32_t row) { return std::bit_width(table.weights[row] - 1); };
  Lists by_weight;
  by_weight.collect(33, [&](auto add) {
    for (std::uint32_t row = 0; row < table.rows.size(); ++row) add(32 - width(row), row);
  });
  table_rows = std::move(by_weight.entries);
  items = table.items;
  clear(width(table_rows.front()));
  for (std::size_t place = 0; place < table_rows.size(); ++place) {
    const std::uint32_t row = table_rows[place];
    for (const std::uint32_t index : table.rows[row]) insert(column(index), place);
    for (std::uint32_t rest = table.weights[row] - 1; rest != 0; rest &= rest - 1)
      insert(plane(lowest(rest)), place);
  }
  trim_planes();
}

void Matrix::assign(const Matrix& above, const Word* rows, std::span<const std::uint32_t> places,
                    std::span<const std::uint32_t> kept, const Lanes& lanes) {
  table_rows.clear();
  for (const unsigned row : Members(rows, above.words)) table_rows.push_back(above.table_rows[row]);
  items.clear();
  for (const std::uint32_t index : kept) items.push_back(above.items[index]);
  clear(above.plane_count);
  for (std::size_t i = 0; i < kept.size(); ++i)
    lanes.extract(above.column(kept[i]), rows, places, column(i));
  for (unsigned p = 0; p < plane_count; ++p) lanes.extract(above.plane(p), rows, places, plane(p));
  trim_planes();
}

}  // namespace maxenum::bicliques
