#include "searches/pairs/systems/table_rows.hpp"

#include <numeric>
#include <stdexcept>

#include "searches/pairs/systems/indexed_members.hpp"

namespace maxenum::pairs {
namespace {

class RowIndex {
 public:
  using Table = TableRows::Table;
  using Rows = TableRows::Rows;

  RowIndex(const TableRows& system, const Elements& seeds)
      : system_(system), seeds_(seeds), rows_(system.tables(), kNoElement) {}

  void enter(Element row, Slot) {
    rows_[system_.table_of(row)] = row;
    members_.push_back(row);
  }

  void leave(Element row) {
    rows_[system_.table_of(row)] = kNoElement;
    members_.pop_back();
  }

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
      if (rows.size() > kFewRows) {
        if (kWanted == Wanted::kAddable) rows = narrowest(members_, table, rows);
        if (kWanted == Wanted::kPromising && barren(table, rows.size())) return true;
      }
      return std::all_of(std::ranges::lower_bound(rows, from), rows.end(), visit);
    });
  }

 private:
  static constexpr std::size_t kFewRows = 4;

  // The smallest of `rows` and the buckets that the given rows have in the table.
  Rows narrowest(const Elements& given, Table table, Rows rows) const {
    for (Element row : given) {
      if (!system_.joined(system_.table_of(row), table)) continue;
      if (const Rows own = system_.bucket(row, table); own.size() < rows.size()) rows = own;
    }
    return rows;
  }

  // Whether a member's bucket of this size gives no child that a smaller bucket does not give too.
  // Without this, a key that n rows share would cost n steps in each of their n solutions.
  //
  // A w that is in no smaller bucket conflicts with the members that have one, so its core lies in
  // the part that the others reach without them. To return to this solution, completing the core
  // must step out of that part. It cannot if at each way out a lesser row fits as well.
  bool barren(Table table, std::size_t size) const {
    part_.clear();
    exits_.clear();
    for (Element row : members_) {
      if (system_.table_of(row) == table) {
        exits_.push_back(row);
      } else if (system_.joined(system_.table_of(row), table)) {
        (system_.bucket(row, table).size() < size ? exits_ : part_).push_back(row);
      }
    }
    for (std::size_t next = 0; next < part_.size(); ++next) {
      system_.each_bucket(part_[next], [&](Table other, Rows) {
        const Element row = rows_[other];
        if (row != kNoElement && !holds(part_, row) && !holds(exits_, row)) part_.push_back(row);
        return true;
      });
    }
    return !exits_.empty() && std::ranges::all_of(exits_, [&](Element row) { return outrun(row); });
  }

  // Whether a completion inside the part would never take this member next.
  bool outrun(Element member) const {
    const Table table = system_.table_of(member);
    const auto beside = std::ranges::find_if(
        part_, [&](Element row) { return system_.joined(system_.table_of(row), table); });
    if (beside == part_.end()) return true;
    const Rows rows = narrowest(part_, table, system_.bucket(*beside, table));
    return std::any_of(
        rows.begin(), std::ranges::lower_bound(rows, member), [&](Element other_row) {
          const auto agrees = [&](Element row) { return system_.compatible(other_row, row); };
          return std::ranges::all_of(part_, agrees) && std::ranges::all_of(seeds_, agrees);
        });
  }

  static bool holds(const Elements& rows, Element row) { return std::ranges::count(rows, row) > 0; }

  const TableRows& system_;
  const Elements seeds_;
  Elements rows_;  // by table
  Elements members_;
  mutable Elements part_, exits_;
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
