// Cursors and ranges of the branching searches: P is the path of choices, and w the next one.
#include <algorithm>
#include <optional>
#include <string>

#include "walks/branch/forest.hpp"

namespace maxenum::branch {
namespace {

class BranchWalk final : public Walk {
 public:
  BranchWalk(const BranchSearch& search, const Cursor& cursor)
      : ranking_(search.ranking()), forest_(search.forest()), end_root_(ranking_.size()) {
    if (cursor.R || cursor.S || !cursor.inner.empty())
      throw BadCursor("a branching search has no R, S or inner position");
    if (cursor.depth != cursor.P.size()) throw BadCursor("depth is not the length of P");
    if (!cursor.w && (!cursor.P.empty() || cursor.end)) throw BadCursor("w is missing");
    if (cursor.w) retrace(cursor.P, *cursor.w);
    if (cursor.end) restore_end(*cursor.end, cursor.P.size());
  }

  bool advance(Budget& budget, Sink& sink) override {
    while (!done() && !sink.full()) {
      if (sink.min_size() > sink.max_size()) return true;
      if (tree_) {
        tree_->run(budget, sink);
        if (tree_->levels() > 0) break;
        tree_ = nullptr;
      } else {
        tree_ = forest_->open(next_root_++, &sink);
      }
      if (budget.spent(forest_->work())) break;
    }
    return done();
  }

  Cursor cursor() const override {
    if (done()) return {};
    const std::vector<Rank> choices = path();
    return cursor_at(choices, choices.size() - 1, choices.back());
  }

  std::optional<Cursor> split(Budget&) override {
    if (done()) return std::nullopt;
    const std::vector<Rank> choices = path();
    for (std::size_t depth = 0; depth < choices.size(); ++depth) {
      const auto untried = depth > 0 ? tree_->untried(depth - 1) : std::vector<Rank>();
      const std::size_t left = depth > 0 ? untried.size() : end_root_ - next_root_;
      // The deepest level has no choice under way, so it must keep its next one.
      const std::size_t kept = depth + 1 == choices.size() ? (left + 1) / 2 : left / 2;
      if (kept == left) continue;
      const Rank cut = depth > 0 ? untried[kept] : next_root_ + static_cast<Rank>(kept);
      const Cursor far = cursor_at(choices, depth, cut);
      end_at(depth, kept, cut);
      return far;
    }
    return std::nullopt;
  }

 private:
  bool done() const { return !tree_ && next_root_ == end_root_; }

  std::vector<Rank> path() const {
    if (!tree_) return {next_root_};
    std::vector<Rank> choices = tree_->path();
    choices.insert(choices.begin(), next_root_ - 1);
    return choices;
  }

  Cursor cursor_at(const std::vector<Rank>& choices, std::size_t depth, Rank next) const {
    Cursor cursor;
    for (std::size_t i = 0; i < depth; ++i) cursor.P.push_back(ranking_.node(choices[i]));
    cursor.w = ranking_.node(next);
    cursor.depth = depth;
    cursor.end = end_;
    return cursor;
  }

  Rank rank_of(Element node) const {
    const Rank rank = ranking_.rank(node);
    if (rank == Ranking::kAbsent) throw BadCursor("it holds a node that this search never chooses");
    return rank;
  }

  void retrace(const Elements& choices, Element next) {
    next_root_ = rank_of(choices.empty() ? next : choices.front());
    if (choices.empty()) return;
    tree_ = forest_->open(next_root_++, nullptr);
    bool followed = tree_ != nullptr;
    for (std::size_t i = 1; followed && i < choices.size(); ++i)
      followed = tree_->seek(rank_of(choices[i])) && tree_->descend();
    if (!followed) throw BadCursor("P is not a path of choices of this search");
    if (!tree_->seek(rank_of(next))) throw BadCursor("w is not a choice that follows P");
  }

  void restore_end(const RangeEnd& end, std::size_t deepest) {
    const BadCursor misplaced("the end of its range is not a choice that lies ahead");
    if (end.depth > deepest) throw misplaced;
    const Rank cut = rank_of(end.w);
    std::size_t kept = cut - next_root_;
    if (end.depth > 0) {
      const std::vector<Rank> untried = tree_->untried(end.depth - 1);
      kept = std::ranges::find(untried, cut) - untried.begin();
      if (kept == untried.size()) throw misplaced;
    } else if (cut < next_root_) {
      throw misplaced;
    }
    if (kept == 0 && end.depth == deepest) throw misplaced;
    end_at(end.depth, kept, cut);
  }

  void end_at(std::size_t depth, std::size_t kept, Rank cut) {
    end_ = RangeEnd{depth, ranking_.node(cut)};
    end_root_ = depth == 0 ? cut : next_root_;
    for (std::size_t level = 0; level < depth; ++level)
      tree_->keep(level, level + 1 == depth ? kept : 0);
  }

  const Ranking& ranking_;
  std::unique_ptr<Forest> forest_;
  Tree* tree_ = nullptr;  // That of the root before next_root_, while it has choices left.
  Rank next_root_ = 0;
  Rank end_root_;
  std::optional<RangeEnd> end_;
};

}  // namespace

std::unique_ptr<Walk> BranchSearch::walk(const Cursor& cursor) const {
  return std::make_unique<BranchWalk>(*this, cursor);
}

}  // namespace maxenum::branch
