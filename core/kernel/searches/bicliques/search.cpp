// The maximal bicliques of a graph with two sides, by Uno, Kiyomi and Arimura's prefix-preserving
// closure (LCM). A choice is an item whose transactions share no earlier one, and each is a
// solution.
//
// The way down passes from lists to a matrix of bits, and then to single words. All three give the
// same choices, so where one takes over is no part of the order.
#include "searches/bicliques/database.hpp"
#include "searches/bicliques/wide_levels.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::bicliques {
namespace {

class ClosureRule final : public branch::Rule {
 public:
  explicit ClosureRule(const Database& data)
      : data_(data),
        shared_{lanes(), data.min_support, std::vector<Node>(data.table.columns() + 2 * kBlock),
                work},
        reducer_(shared_, data.table.columns()),
        wide_(shared_),
        narrow_(shared_) {
    push(data.table, data.whole);
    if (data.matrix) wide_.start(*data.matrix, 0, data.whole);
  }

  std::optional<Element> next(Sink* sink) override {
    if (!narrow_.empty())
      return is_promising(narrow_.bound(), sink) ? narrow_.next() : std::nullopt;
    if (isolated_ <= data_.isolated.size() && isolated_++ < data_.isolated.size())
      return data_.isolated[isolated_ - 1];
    if (!wide_.empty()) return is_promising(wide_.bound(), sink) ? wide_.next() : std::nullopt;
    Level& level = top();
    const Table& table = *level.table;
    while (level.next < table.columns()) {
      const Itemset bound{level.itemset.support, level.itemset.items, table.columns() - level.next};
      if (!is_promising(bound, sink)) break;
      const std::uint32_t column = level.next++;
      if (!table.dominated(column, work)) return shared_.items[bound.items] = table.items[column];
    }
    return std::nullopt;
  }

  bool descend(Sink* sink) override {
    if (!narrow_.empty()) return close_narrow(sink);
    if (isolated_ <= data_.isolated.size()) {
      if (sink) sink->emit<Node>({&data_.isolated[isolated_ - 1], 1});
      return false;
    }
    if (wide_.empty()) return close_table(sink);
    if (!offer(wide_.close(), false, sink)) return false;
    wide_.open(narrow_);
    return true;
  }

  void climb() override {
    if (!narrow_.empty()) return narrow_.climb();
    if (!wide_.empty()) wide_.climb();
    if (wide_.empty()) --depth_;
  }

 private:
  // A level of lists, or the table that the matrix was made from.
  struct Level {
    Table own;
    const Table* table;
    Itemset itemset;
    std::uint32_t next;
  };

  Level& top() { return *levels_[depth_ - 1]; }
  Level& below() {
    if (depth_ == levels_.size()) levels_.push_back(std::make_unique<Level>());
    return *levels_[depth_];
  }
  void push(const Table& table, const Itemset& itemset) {
    Level& level = below();
    level.table = &table, level.itemset = itemset, level.next = table.first_candidate;
    ++depth_;
  }

  bool is_promising(const Itemset& bound, const Sink* sink) const {
    const std::size_t items = bound.items + bound.reach;
    return !sink || (items >= data_.min_items && items + bound.support >= sink->min_size());
  }

  bool close_narrow(Sink* sink) {
    if (!offer(narrow_.close(), true, sink)) return false;
    narrow_.open();
    return true;
  }

  bool close_table(Sink* sink) {
    const Level& level = top();
    const Table& table = *level.table;
    const std::uint32_t column = level.next - 1, items = level.itemset.items + 1;
    if (sink && (data_.min_items > items || sink->min_size() > items + table.supports[column]) &&
        !is_promising({table.supports[column], items, table.reach(column)}, sink))
      return false;
    const Part part{table, table.occurrences[column], column + 1, column};
    if (part.rows.size() <= 64) {
      reducer_.load(part, items, narrow_);
      return close_narrow(sink);
    }
    const Itemset itemset = reducer_.close(part, items);
    if (!offer(itemset, false, sink)) return false;
    Table& reduced = below().own;
    reducer_.reduce(part, reduced);
    push(reduced, itemset);
    if (Matrix::suits(reduced)) {
      matrix_.assign(reduced);
      wide_.start(matrix_, reduced.first_candidate, itemset);
    } else {
      reduced.index();
    }
    return true;
  }

  // Emits the itemset, and returns whether to look below it.
  [[gnu::always_inline]] bool offer(const Itemset& itemset, bool narrow, Sink* sink) {
    if (!sink) return itemset.reach > 0;
    const std::size_t size = itemset.support + itemset.items;
    if (itemset.items >= data_.min_items) {
      sink->needs_elements() && sink->wants_size(size) ? emit(itemset, narrow, *sink)
                                                       : sink->tally(size);
    }
    return itemset.reach > 0 &&
           is_promising({itemset.support - 1, itemset.items, itemset.reach}, sink);
  }

  void emit(const Itemset& itemset, bool narrow, Sink& sink) {
    rows_.clear();
    if (wide_.empty()) {
      const auto rows = top().table->occurrences[top().next - 1];
      rows_.assign(rows.begin(), rows.end());
    } else {
      wide_.rows(rows_);
    }
    if (narrow) {
      std::size_t kept = 0;
      for (Word rest = narrow_.rows(); rest != 0; rest &= rest - 1)
        rows_[kept++] = rows_[lowest(rest)];
      rows_.resize(kept);
    }
    for (std::size_t depth = depth_; depth-- > 0; rows_.swap(origins_)) {
      origins_.clear();
      for (const std::uint32_t row : rows_)
        for (const std::uint32_t origin : levels_[depth]->table->origins[row])
          origins_.push_back(origin);
    }
    rows_.insert(rows_.end(), shared_.items.begin(), shared_.items.begin() + itemset.items);
    sink.emit<Node>(rows_);
    work += 16 * rows_.size();
  }

  const Database& data_;
  Shared shared_;
  Reducer reducer_;
  std::vector<std::unique_ptr<Level>> levels_;
  std::size_t depth_ = 0;
  std::size_t isolated_ = 0;  // How many choices level 0 has offered, up to one past those nodes.
  Matrix matrix_;
  WideLevels wide_;
  NarrowLevels narrow_;
  std::vector<std::uint32_t> rows_, origins_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  return std::make_unique<branch::SearchOf<ClosureRule, Database>>(problem);
}

const Registration entry("biclique", "branch/2", search);

}  // namespace
}  // namespace maxenum::bicliques
