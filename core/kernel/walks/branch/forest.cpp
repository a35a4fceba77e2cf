#include "walks/branch/forest.hpp"

#include <algorithm>

namespace maxenum::branch {
namespace {

// Level 0 holds the roots, and the levels below are those of one root's subtree.
class RootRow final : public Tree {
 public:
  explicit RootRow(const ForestSearch& search) : search_(search) {}

  bool open(Budget&) override {
    ranking_ = &search_.ranking();
    forest_ = search_.forest();
    end_root_ = ranking_->size();
    return true;
  }

  bool done() const override { return !subtree_ && next_root_ == end_root_; }

  Elements path() const override {
    if (!subtree_) return {ranking_->node(next_root_)};
    Elements path{ranking_->node(next_root_ - 1)};
    for (const Rank choice : subtree_->path()) path.push_back(ranking_->node(choice));
    return path;
  }

  bool seek(Element choice, Budget&) override {
    const Rank rank = ranking_->rank(choice);
    if (rank == Ranking::kAbsent) throw BadCursor("it holds a node that this search never chooses");
    if (subtree_) return subtree_->seek(rank);
    next_root_ = rank;
    return true;
  }

  bool descend(Budget&) override {
    if (subtree_) return subtree_->descend();
    subtree_ = forest_->open(next_root_++, nullptr);
    return subtree_ != nullptr;
  }

  void run(Budget& budget, Sink& sink) override {
    do {
      if (subtree_) {
        subtree_->run(budget, sink);
        if (subtree_->levels() > 0) return;
        subtree_ = nullptr;
      } else {
        subtree_ = forest_->open(next_root_++, &sink);
      }
    } while (!budget.spent(forest_->work()) && !done() && !sink.full() &&
             sink.min_size() <= sink.max_size());
  }

  Elements later(std::size_t level, Budget&) override {
    Elements choices;
    if (level == 0) {
      for (Rank root = next_root_ + !subtree_; root < end_root_; ++root)
        choices.push_back(ranking_->node(root));
    } else {
      for (const Rank choice : subtree_->untried(level - 1))
        choices.push_back(ranking_->node(choice));
      if (level == subtree_->levels()) choices.erase(choices.begin());
    }
    return choices;
  }

  std::size_t half(std::size_t choices) const override { return choices / 2; }

  void end_at(std::size_t level, Element choice) override {
    const Rank cut = ranking_->rank(choice);
    end_root_ = level == 0 ? cut : next_root_;
    if (level == 0) return;
    const std::vector<Rank> untried = subtree_->untried(level - 1);
    subtree_->keep(level - 1, std::ranges::find(untried, cut) - untried.begin());
    for (std::size_t above = 0; above + 1 < level; ++above) subtree_->keep(above, 0);
  }

 private:
  const ForestSearch& search_;
  const Ranking* ranking_ = nullptr;
  std::unique_ptr<Forest> forest_;
  Subtree* subtree_ = nullptr;  // That of the root before next_root_, while it has choices left.
  Rank next_root_ = 0;
  Rank end_root_ = 0;
};

}  // namespace

std::unique_ptr<Tree> ForestSearch::tree() const { return std::make_unique<RootRow>(*this); }

}  // namespace maxenum::branch
