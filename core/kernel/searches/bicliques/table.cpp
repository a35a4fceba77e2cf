#include "searches/bicliques/table.hpp"

#include <algorithm>

namespace maxenum::bicliques {

void Table::index() {
  occurrences.transpose(rows, columns(), first_candidate);
  supports.assign(columns(), 0);
  for (std::uint32_t row = 0; row < rows.size(); ++row)
    for (const std::uint32_t column : rows[row]) supports[column] += weights[row];
}

bool Table::dominated(std::uint32_t column, std::uint64_t& work) const {
  const std::span<const std::uint32_t> holders = occurrences[column];
  const auto one = rows[holders.front()], other = rows[holders.back()];
  const auto shorter = one.size() < other.size() ? one : other;
  // From the nearest, so that each of many equal columns is settled at once.
  for (auto at = std::ranges::lower_bound(shorter, column); at != shorter.begin();) {
    const std::uint32_t earlier = *--at;
    ++work;
    if (supports[earlier] < supports[column]) continue;
    const auto holds = [&](std::uint32_t row) {
      return work += 8, std::ranges::binary_search(rows[row], earlier);
    };
    if (std::ranges::all_of(holders, holds)) return true;
  }
  return false;
}

std::uint32_t Table::reach(std::uint32_t column) const {
  std::size_t most = 0;
  for (const std::uint32_t holder : occurrences[column]) {
    const auto row = rows[holder];
    while (most < row.size() && row[row.size() - 1 - most] > column) ++most;
  }
  return static_cast<std::uint32_t>(most);
}

}  // namespace maxenum::bicliques
