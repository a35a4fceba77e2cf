// The rows of several tables. Rows of tables that share columns are black if they agree there, and
// conflict if not; so do two rows of one table. The maximal good sets are the full disjunction.
#pragma once

#include <algorithm>

#include "searches/pairs/system.hpp"

namespace maxenum::pairs {

class TableRows final : public System {
 public:
  using Table = std::uint32_t;
  using Row = std::uint32_t;
  using Rows = std::span<const Row>;
  // A number for a row's cells in the shared columns. Keys count up from 0.
  using Key = std::uint32_t;
  static constexpr Key kEmpty = std::numeric_limits<Key>::max();

  // Two tables that share columns, with a key for each row of the first and then of the second.
  struct Join {
    Table first;
    Table second;
    std::span<const Key> keys;
  };

  // Rows are numbered table after table.
  TableRows(std::span<const std::uint32_t> sizes, const std::vector<Join>& joins);

  Element bound() const override { return table_of_.size(); }
  Element next_element(Element from) const override { return from < bound() ? from : kNoElement; }
  bool compatible(Element first, Element second) const override;
  std::unique_ptr<Members> members(const Elements& seeds) const override;
  // Beyond a few, a row's many partners are better ruled out together than one by one.
  std::size_t neighbour_limit() const override { return 16 * tables(); }

  Table tables() const { return static_cast<Table>(links_.size()); }
  Table table_of(Element row) const { return table_of_[row]; }
  bool joined(Table first, Table second) const { return find(first, second) != nullptr; }

  // The rows of a joined table that agree with `row`, ascending.
  Rows bucket(Element row, Table table) const { return bucket(*find(table_of(row), table), row); }

  // Calls visit(table, bucket) for each joined table in turn, until it returns false.
  bool each_bucket(Element row, auto visit) const {
    return std::ranges::all_of(links_[table_of(row)], [&](const Link& link) {
      return visit(link.other, bucket(link, row));
    });
  }

 private:
  // A join as one of its tables sees it: its own keys, and the other's rows by key.
  struct Link {
    Table other;
    std::vector<Key> keys;
    std::vector<std::uint32_t> starts;
    std::vector<Row> rows;
  };

  Rows bucket(const Link& link, Element row) const {
    const Key key = link.keys[rank(row)];
    if (key == kEmpty) return {};
    return Rows(link.rows).subspan(link.starts[key], link.starts[key + 1] - link.starts[key]);
  }

  void link(Table table, std::span<const Key> keys, Table other, std::span<const Key> other_keys);
  const Link* find(Table table, Table other) const;
  std::size_t rank(Element row) const { return row - first_rows_[table_of(row)]; }

  std::vector<Table> table_of_;
  std::vector<Row> first_rows_;
  std::vector<std::vector<Link>> links_;
};

}  // namespace maxenum::pairs
