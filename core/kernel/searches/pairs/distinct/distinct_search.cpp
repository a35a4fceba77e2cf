// While a mapping is undecided, the cursor stands before it and carries the position of the
// decision. `inner` is then the length of that position, the position, and the search's own part.
#include "searches/pairs/distinct/distinct_search.hpp"

#include "searches/pairs/distinct/least_mapping.hpp"

namespace maxenum::pairs {
namespace {

struct Parts {
  Cursor cursor;
  LeastMapping::Position position;
};

Parts take_apart(Cursor cursor) {
  auto& inner = cursor.inner;
  if (inner.empty()) return {std::move(cursor), {}};
  if (inner[0] >= inner.size()) throw BadCursor("inner is not a position in this search");
  const auto own = inner.begin() + 1 + inner[0];
  LeastMapping::Position position(inner.begin() + 1, own);
  inner.erase(inner.begin(), own);
  return {std::move(cursor), std::move(position)};
}

Cursor put_together(Cursor cursor, const LeastMapping::Position& position) {
  if (cursor.inner.empty() && position.empty()) return cursor;
  cursor.inner.insert(cursor.inner.begin(), position.begin(), position.end());
  cursor.inner.insert(cursor.inner.begin(), position.size());
  return cursor;
}

class DistinctWalk final : public Walk {
 public:
  DistinctWalk(const Search& all, const GraphPairs& system, const Filters& filters, Parts start)
      : all_(all.walk(start.cursor)),
        filters_(filters),
        least_(system, filters),
        position_(std::move(start.position)) {}

  bool advance(Budget& budget, Sink& sink) override {
    while (!sink.full()) {
      if (mapping_.empty() && (all_done_ || !fetch(budget, sink))) return all_done_;
      const std::optional<bool> least = least_.decide(budget);
      if (!least) return false;
      if (*least) sink.emit<Element>(mapping_);
      const std::size_t work = 64 * mapping_.size();
      mapping_.clear();
      if (budget.spent(work)) break;
    }
    return all_done_ && mapping_.empty();
  }

  Cursor cursor() const override {
    return mapping_.empty() ? put_together(all_->cursor(), position_)
                            : put_together(before_, least_.position());
  }

  std::optional<Cursor> split(Budget& budget) override {
    if (!mapping_.empty() || !position_.empty()) return std::nullopt;
    const std::optional<Cursor> far = all_->split(budget);
    return far ? std::optional(put_together(*far, {})) : std::nullopt;
  }

 private:
  // Takes the next mapping that passes the filters, if one comes within the budget.
  bool fetch(Budget& budget, const Sink& sink) {
    Sink::Options one;
    one.output = Sink::Output::elements;
    one.filters = filters_;
    one.filters.min_size = sink.min_size();
    one.filters.max_size = sink.max_size();
    one.max_solutions = 1;
    Sink next(std::move(one));
    before_ = all_->cursor();
    all_done_ = all_->advance(budget, next);
    if (next.elements().empty()) return false;
    mapping_ = next.elements();
    least_.load(mapping_, std::exchange(position_, {}));
    return true;
  }

  const std::unique_ptr<Walk> all_;
  const Filters& filters_;
  LeastMapping least_;
  LeastMapping::Position position_;  // for the next mapping, when it came with the cursor
  Elements mapping_;                 // undecided
  Cursor before_;
  bool all_done_ = false;
};

class DistinctSearch final : public Search {
 public:
  DistinctSearch(std::unique_ptr<Search> all, std::shared_ptr<const GraphPairs> system,
                 Filters filters)
      : all_(std::move(all)), system_(std::move(system)), filters_(std::move(filters)) {}

  std::unique_ptr<Walk> walk(const Cursor& cursor) const override {
    return std::make_unique<DistinctWalk>(*all_, *system_, filters_, take_apart(cursor));
  }

  void audit(const Cursor& cursor) const override { all_->audit(take_apart(cursor).cursor); }

 private:
  const std::unique_ptr<Search> all_;
  const std::shared_ptr<const GraphPairs> system_;
  const Filters filters_;
};

}  // namespace

std::unique_ptr<Search> distinct_search(std::unique_ptr<Search> all,
                                        std::shared_ptr<const GraphPairs> system, Filters filters) {
  return std::make_unique<DistinctSearch>(std::move(all), std::move(system), std::move(filters));
}

}  // namespace maxenum::pairs
