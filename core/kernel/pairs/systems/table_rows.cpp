#include "pairs/systems/table_rows.hpp"

#include <numeric>
#include <stdexcept>

#include "pairs/systems/indexed_members.hpp"

namespace maxenum::pairs {
namespace {

class RowIndex {
 public:
  using Table = TableRows::Table;
  using Rows = std::span<const TableRows::Row>;

  explicit RowIndex(const TableRows& system)
      : system_(system), rows_(system.tables(), kNoElement) {}

  void enter(Element row, Slot) { rows_[system_.table_of(row)] = row; }
  void leave(Element row) { rows_[system_.table_of(row)] = kNoElement; }

  bool each_conflict(const Elements& members, Element row, auto visit) const {
    for (Slot slot = 0; slot < members.size(); ++slot) {
      if (!system_.compatible(row, members[slot]) && !visit(slot)) return false;
    }
    return true;
  }

  Element next_chance(Element element) const { return element + 1; }

  void each_link(const Elements& members, Element row, Element, auto visit) const {
    for (Slot slot = 0; slot < members.size(); ++slot) {
      if (system_.joined(system_.table_of(row), system_.table_of(members[slot]))) visit(slot);
    }
  }

  template <Wanted kWanted>
  bool each_neighbour(Element member, Element, Element from, auto visit) const {
    return system_.each_bucket(member, [&](Table table, Rows rows) {
      if (rows.empty() || rows.back() < from) return true;
      if (kWanted == Wanted::kAddable && rows_[table] != kNoElement) return true;
      if (kWanted == Wanted::kPromising && barren(member, table, rows)) return true;
      return std::all_of(std::ranges::lower_bound(rows, from), rows.end(), visit);
    });
  }

 private:
  // Whether no row of the bucket can lead to a child whose core holds `member`. Such a core lies in
  // the part that stays with `member` when the table's present row is taken out. If a lesser row
  // fits that whole part, completing the core takes it instead, and never returns to this solution.
  // Without this, a key that n rows share would cost n steps in each of their n solutions.
  bool barren(Element member, Table table, Rows rows) const {
    if (rows.size() < 2 || rows_[table] == kNoElement) return false;
    part_.assign(1, member);
    for (std::size_t next = 0; next < part_.size(); ++next) {
      system_.each_bucket(part_[next], [&](Table other, Rows) {
        const Element row = rows_[other];
        if (other != table && row != kNoElement && std::ranges::count(part_, row) == 0) {
          part_.push_back(row);
        }
        return true;
      });
    }
    return std::any_of(rows.begin(), std::ranges::lower_bound(rows, rows_[table]),
                       [&](Element row) {
                         return std::ranges::all_of(
                             part_, [&](Element kept) { return system_.compatible(row, kept); });
                       });
  }

  const TableRows& system_;
  Elements rows_;
  mutable Elements part_;
};

}  // namespace

TableRows::TableRows(std::span<const std::uint32_t> sizes, const std::vector<Join>& joins)
    : links_(sizes.size()) {
  for (Table table = 0; table < sizes.size(); ++table) {
    first_rows_.push_back(static_cast<Row>(table_of_.size()));
    table_of_.insert(table_of_.end(), sizes[table], table);
  }
  for (const auto& [first, second, keys] : joins) {
    const auto in_range = [&](Key key) { return key == kEmpty || key < keys.size(); };
    if (first >= second || second >= tables() || keys.size() != sizes[first] + sizes[second] ||
        !std::ranges::all_of(keys, in_range)) {
      throw std::invalid_argument("a join does not match its tables");
    }
    link(first, keys.first(sizes[first]), second, keys.last(sizes[second]));
    link(second, keys.last(sizes[second]), first, keys.first(sizes[first]));
  }
  for (auto& links : links_) std::ranges::sort(links, {}, &Link::other);
}

void TableRows::link(Table table, std::span<const Key> keys, Table other,
                     std::span<const Key> other_keys) {
  Link link{other, {keys.begin(), keys.end()}, {}, {}};
  link.starts.resize(keys.size() + other_keys.size() + 1);
  for (Key key : other_keys) {
    if (key != kEmpty) ++link.starts[key + 1];
  }
  std::partial_sum(link.starts.begin(), link.starts.end(), link.starts.begin());
  link.rows.resize(link.starts.back());
  auto filled = link.starts;
  for (Row rank = 0; rank < other_keys.size(); ++rank) {
    if (other_keys[rank] != kEmpty)
      link.rows[filled[other_keys[rank]]++] = first_rows_[other] + rank;
  }
  links_[table].push_back(std::move(link));
}

const TableRows::Link* TableRows::find(Table table, Table other) const {
  const auto found = std::ranges::lower_bound(links_[table], other, {}, &Link::other);
  return found != links_[table].end() && found->other == other ? &*found : nullptr;
}

bool TableRows::compatible(Element first, Element second) const {
  const Link* forth = find(table_of(first), table_of(second));
  if (forth == nullptr) return table_of(first) != table_of(second);
  const Key key = forth->keys[rank(first)];
  return key != kEmpty && key == find(table_of(second), table_of(first))->keys[rank(second)];
}

std::unique_ptr<Members> TableRows::members(const Elements& seeds) const {
  return std::make_unique<IndexedMembers<TableRows, RowIndex>>(*this, seeds);
}

}  // namespace maxenum::pairs
