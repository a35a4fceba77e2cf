// The stack of levels of the k-plex search, in the smallest form that holds a root's columns.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/plexes/brancher.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::plexes {

template <class Columns>
class PlexTree final : public ReusableTree {
 public:
  PlexTree(const Problem& problem, const Neighbourhood& graph, Report& report)
      : brancher_(problem, graph), report_(report), levels_(2) {}

  Subtree* open(Sink* sink) override {
    depth_ = 0;
    brancher_.start(levels_[0], report_.min_size(sink));
    return enter(sink) ? this : nullptr;
  }

  std::size_t levels() const override { return depth_; }

  std::vector<Rank> path() const override {
    std::vector<Rank> choices;
    for (std::size_t i = 0; i < depth_; ++i) choices.push_back(brancher_.choice(levels_[i]));
    return choices;
  }

  // A level's choices are not known ahead, so a copy plays them through.
  std::vector<Rank> untried(std::size_t index) override {
    Level level = levels_[index];
    std::vector<Rank> choices;
    if (index + 1 == depth_) choices.push_back(brancher_.choice(level));
    if (level.passes_left == 0) return choices;
    Brancher<Columns> rehearsal = brancher_;
    for (; level.passes_left > 0; --level.passes_left) {
      rehearsal.pass(level, report_.min_size(nullptr));
      if (level.offer == Offer::kNothing) break;
      choices.push_back(rehearsal.choice(level));
    }
    return choices;
  }

  void keep(std::size_t index, std::size_t count) override {
    levels_[index].passes_left = count - (index + 1 == depth_);
  }

  bool seek(Rank choice) override {
    Level& level = levels_[depth_ - 1];
    while (level.offer != Offer::kNothing && brancher_.choice(level) != choice)
      brancher_.pass(level, report_.min_size(nullptr));
    return level.offer != Offer::kNothing;
  }

  bool descend() override { return take(nullptr); }

  void run(Budget& budget, Sink& sink) override {
    do {
      if (!take(&sink)) retreat(sink);
    } while (depth_ > 0 && !sink.full() && !budget.spent(brancher_.work(levels_[depth_ - 1])));
  }

 private:
  using Offer = typename Brancher<Columns>::Offer;

  struct Level : Brancher<Columns>::Level {
    std::size_t passes_left;  // Before the end of the range.
  };

  bool take(Sink* sink) {
    const Level& level = levels_[depth_ - 1];
    if (level.offer == Offer::kWholePool) return emit(level, sink), false;
    brancher_.take(level, levels_[depth_], report_.min_size(sink));
    return enter(sink);
  }

  // Opens the level just made, if it offers a choice.
  bool enter(Sink* sink) {
    Level& level = levels_[depth_];
    if (level.offer == Offer::kNothing) return false;
    if (level.offer == Offer::kWholePool) return emit(level, sink), false;
    if (level.state.members.count() > report_.max_size(sink)) return false;
    level.passes_left = std::numeric_limits<std::size_t>::max();
    if (++depth_ == levels_.size()) levels_.resize(2 * depth_);
    return true;
  }

  void retreat(Sink& sink) {
    for (; depth_ > 0; --depth_) {
      Level& level = levels_[depth_ - 1];
      if (level.passes_left-- == 0) continue;
      brancher_.pass(level, report_.min_size(&sink));
      if (level.offer != Offer::kNothing) return;
    }
  }

  void emit(const Level& level, Sink* sink) {
    const auto& pool = level.state.pool;
    if (sink) report_.emit(*sink, pool.count(), brancher_.columns().data(), pool.begin());
  }

  Brancher<Columns> brancher_;
  Report& report_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
};

template <class Isa>
class PlexForest final : public Forest {
 public:
  explicit PlexForest(const Problem& problem)
      : problem_(problem),
        graph_(problem),
        report_(problem.graph.ranking(), problem.filters),
        one_word_(problem, graph_, report_),
        two_words_(problem, graph_, report_),
        four_words_(problem, graph_, report_),
        many_words_(many_column_tree(problem, graph_, report_)) {}

  Subtree* open(Rank root, Sink* sink) override {
    if (problem_.small_components && sink) emit_small_component(root, *sink);
    if (!graph_.read(root, report_.min_size(sink))) return nullptr;
    const std::size_t columns = graph_.column_count();
    if (columns <= FewColumns<Isa, 1>::kCapacity) return one_word_.open(sink);
    if (columns <= FewColumns<Isa, 2>::kCapacity) return two_words_.open(sink);
    if (columns <= FewColumns<Isa, 4>::kCapacity) return four_words_.open(sink);
    return many_words_->open(sink);
  }

  std::uint64_t work() const override { return graph_.work; }

 private:
  void emit_small_component(Rank root, Sink& sink) const {
    const RankedGraph& graph = problem_.graph;
    const std::span<const Rank> neighbours = graph.neighbours(root);
    if (neighbours.size() > 1 || !graph.earlier(root).empty()) return;
    if (!neighbours.empty() && graph.neighbours(neighbours[0]).size() > 1) return;
    const std::array nodes{graph.ranking().node(root),
                           graph.ranking().node(neighbours.empty() ? root : neighbours[0])};
    sink.emit(std::span<const Node>(nodes.data(), 1 + neighbours.size()));
  }

  const Problem& problem_;
  Neighbourhood graph_;
  Report report_;
  PlexTree<FewColumns<Isa, 1>> one_word_;
  PlexTree<FewColumns<Isa, 2>> two_words_;
  PlexTree<FewColumns<Isa, 4>> four_words_;
  std::unique_ptr<ReusableTree> many_words_;
};

}  // namespace maxenum::branch::plexes
