// Cursors and ranges of the branching searches: P is the path of choices, and w the next one.
#include <algorithm>
#include <optional>

#include "walks/branch/tree.hpp"

namespace maxenum::branch {
namespace {

// Set-up and retracing move no cursor, so they run in pieces with a budget of their own. A caller
// that makes a walk for each short call then still gets on.
constexpr double kPieceSeconds = 0.05;
constexpr double kSplitSeconds = 0.25;
constexpr double kForever = 1e9;

class BranchWalk final : public Walk {
 public:
  BranchWalk(std::unique_ptr<Tree> tree, const Cursor& cursor, double seconds)
      : tree_(std::move(tree)), start_(cursor), end_(cursor.end) {
    if (cursor.R || cursor.S || !cursor.inner.empty())
      throw BadCursor("a branching search has no R, S or inner position");
    if (cursor.depth != cursor.P.size()) throw BadCursor("depth is not the length of P");
    if (!cursor.w && (!cursor.P.empty() || cursor.end)) throw BadCursor("w is missing");
    retrace(seconds);
  }

  bool advance(Budget& budget, Sink& sink) override {
    while (start_ && !retrace(kPieceSeconds))
      if (budget.spent(Budget::kUnlimited / 2)) return false;
    if (tree_->done() || sink.min_size() > sink.max_size()) return true;
    if (!sink.full()) tree_->run(budget, sink);
    return tree_->done();
  }

  Cursor cursor() const override {
    if (start_) return *start_;
    if (tree_->done()) return {};
    const Elements path = tree_->path();
    return cursor_at(path, path.size() - 1, path.back());
  }

  std::optional<Cursor> split(Budget&) override {
    if ((start_ && !retrace(kSplitSeconds)) || tree_->done()) return std::nullopt;
    const Elements path = tree_->path();
    Budget budget(kSplitSeconds);
    for (std::size_t depth = end_ ? end_->depth : 0; depth < path.size(); ++depth) {
      const Elements later = tree_->later(depth, budget);
      if (later.empty()) {
        // A cut further down would lose whatever choices this level still has.
        if (budget.spent(0)) break;
        continue;
      }
      const Cursor far = cursor_at(path, depth, later[tree_->half(later.size())]);
      end_ = RangeEnd{depth, *far.w};
      tree_->end_at(depth, *far.w);
      return far;
    }
    return std::nullopt;
  }

 private:
  Cursor cursor_at(const Elements& path, std::size_t depth, Element next) const {
    Cursor cursor;
    cursor.P.assign(path.begin(), path.begin() + depth);
    cursor.w = next;
    cursor.depth = depth;
    cursor.end = end_;
    return cursor;
  }

  // Goes on towards the cursor that the walk began with, and returns whether it stands there.
  bool retrace(double seconds) {
    Budget budget(seconds);
    if (!opened_ && !(opened_ = tree_->open(budget))) return false;
    const Elements& path = start_->P;
    while (start_->w) {
      const bool last = retraced_ == path.size();
      const char* stray =
          last ? "w is not a choice that follows P" : "P is not a path of choices of this search";
      if (tree_->done()) throw BadCursor(stray);
      const bool there = tree_->seek(last ? *start_->w : path[retraced_], budget);
      if (there && last) break;
      if (!there || !tree_->descend(budget)) {
        if (budget.spent(0) && !tree_->done()) return false;
        throw BadCursor(stray);
      }
      ++retraced_;
      if (budget.spent()) return false;
    }
    if (end_) restore_end(Budget(seconds));
    start_.reset();
    return true;
  }

  // An end too far ahead to be checked in time does no harm: the range then ends with its level.
  void restore_end(Budget budget) {
    const BadCursor misplaced("the end of its range is not a choice that lies ahead");
    if (end_->depth > retraced_) throw misplaced;
    const Elements later = tree_->later(end_->depth, budget);
    if (std::ranges::find(later, end_->w) == later.end() && !budget.spent(0)) throw misplaced;
    tree_->end_at(end_->depth, end_->w);
  }

  std::unique_ptr<Tree> tree_;
  std::optional<Cursor> start_;  // Until the tree stands there.
  bool opened_ = false;
  std::size_t retraced_ = 0;
  std::optional<RangeEnd> end_;
};

}  // namespace

std::unique_ptr<Walk> TreeSearch::walk(const Cursor& cursor) const {
  return std::make_unique<BranchWalk>(tree(), cursor, kPieceSeconds);
}

void TreeSearch::audit(const Cursor& cursor) const {
  const BranchWalk retraced(tree(), cursor, cursor.w ? kForever : 0);
}

}  // namespace maxenum::branch
