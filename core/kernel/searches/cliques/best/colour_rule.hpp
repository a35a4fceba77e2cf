// The tree of `branch/2`. A level colours its candidates and takes them from the last colour down,
// so the bound falls with each choice, and the level ends when it is too low.
#pragma once

#include <algorithm>
#include <vector>

#include "searches/cliques/best/colouring.hpp"
#include "searches/cliques/best/column_weights.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::branch::cliques {

template <std::size_t kWords>
class ColourRule final : public Rule {
 public:
  explicit ColourRule(const Roots& roots)
      : roots_(roots),
        reader_(roots.graph.reader()),
        colouring_(graph_),
        weights_(roots, graph_),
        weighs_nodes_(!roots.weights.empty() && !roots.weighs_edges()) {}

  std::optional<Element> next(Sink* sink) override {
    const Ranking& ranking = roots_.graph.ranking();
    if (depth_ == 0) {
      if (roots_taken_ == roots_.order.size()) return std::nullopt;
      return ranking.node(roots_.order[roots_taken_++]);
    }
    Level& level = levels_[depth_ - 1];
    if (std::exchange(level.started, true) && !pass(level)) return std::nullopt;
    const Coloured& choice = order_[level.end - 1];
    if (sink && !wanted(*sink, depth_, level.score, choice)) return std::nullopt;
    return ranking.node(graph_.columns[choice.column]);
  }

  bool descend(Sink* sink) override {
    if (levels_.size() == depth_) levels_.resize(2 * depth_ + 8);
    Level& level = levels_[depth_];
    if (depth_ == 0) return open_root(level, sink) && settle(level, sink);
    const Level& above = levels_[depth_ - 1];
    const unsigned column = order_[above.end - 1].column;
    level.candidates = above.candidates;
    level.candidates &= graph_.row(column);
    level.score = roots_.weights.empty() ? 0 : above.score + weights_.gains(depth_ - 1)[column];
    level.begin = above.end;
    return settle(level, sink);
  }

  void climb() override { --depth_; }

 private:
  using Set = Bitset<kWords>;
  // A level keeps so many of its next choices, and colours again for more. A deep tree of wide
  // levels would otherwise take quadratic memory.
  static constexpr std::size_t kKeptChoices = 256;

  // The clique of levels_[i] has i + 1 nodes.
  struct Level {
    Set candidates;
    double score;
    std::size_t begin, end;  // In order_. The last is the choice under way.
    // In excluded_: the rows of the nodes that are adjacent to the clique and are no candidates.
    std::size_t first_row, end_row;
    bool started;
  };

  static bool wanted(const Sink& sink, std::size_t size, double score, const Coloured& bound) {
    return size + bound.size >= sink.min_size() && sink.wants_score(score + bound.score);
  }

  bool open_root(Level& level, const Sink* sink) {
    const Rank root = roots_.order[roots_taken_ - 1];
    if (sink && !roots_.promising(root, *sink, scratch_, work)) return false;
    const bool open = reader_->read(root, roots_.filters.min_size, graph_);
    work += reader_->work;
    if (!open) return false;
    level.candidates = Set(64 * graph_.words);
    std::copy_n(graph_.candidates.begin(), std::min(graph_.words, level.candidates.words.size()),
                level.candidates.words.begin());
    for (const unsigned column : Members(graph_.candidates.data(), graph_.words))
      if (!roots_.excluded.empty() && roots_.excluded[graph_.columns[column]])
        level.candidates.erase(column);
    level.begin = 0;
    level.score = roots_.weights.empty() ? 0 : roots_.weights[root];
    if (!roots_.weights.empty()) weights_.start(root);
    return true;
  }

  // Opens the level, whose candidates are set, unless it is cut off or is a single solution.
  bool settle(Level& level, Sink* sink) {
    const std::size_t size = depth_ + 1, count = level.candidates.count();
    if (sink && (size + count < sink->min_size() || size > sink->max_size())) return false;
    const bool clique = colour(level, depth_, count);
    const std::span<Coloured> order(order_.data() + level.begin, count);
    if (sink && count > 0 && size + order.back().size < sink->min_size()) return false;
    if (roots_.weighs_edges()) weigh_edges(order);
    if (sink && !wanted(*sink, size, level.score, count > 0 ? order.back() : Coloured{}))
      return false;
    if (sink && !clique && !weighs_nodes_ && sink->min_size() > size) {
      // What this shows is kept as a lower size, and leaves the order as it is.
      const auto enough = static_cast<std::uint32_t>(sink->min_size() - size - 1);
      const std::size_t prefix = colouring_.short_prefix(order, enough);
      if (prefix == count) return false;
      for (std::size_t i = prefix; i-- > 0 && order[i].size > enough;) order[i].size = enough;
    }
    if (extendable(level)) return false;
    if (clique) return emit(level, sink), false;
    keep_choices(level, count);
    level.started = false;
    ++depth_;
    return true;
  }

  bool colour(const Level& level, std::size_t index, std::size_t count) {
    if (order_.size() < level.begin + count) order_.resize(2 * (level.begin + count));
    work += (weighs_nodes_ ? 8 : 2) * count * graph_.words;
    Coloured* const out = order_.data() + level.begin;
    return weighs_nodes_ ? colouring_.by_weight(level.candidates, weights_.gains(index), out)
                         : colouring_.by_size(level.candidates, out);
  }

  void weigh_edges(std::span<Coloured> order) {
    if (depth_ > 0) weights_.join(depth_ - 1, order_[levels_[depth_ - 1].end - 1].column, order);
    weights_.bound(depth_, order);
    work += order.size() * order.size();
  }

  void keep_choices(Level& level, std::size_t count) {
    const auto first = order_.begin() + level.begin;
    if (count > kKeptChoices) std::copy_n(first + count - kKeptChoices, kKeptChoices, first);
    level.end = level.begin + std::min(count, kKeptChoices);
  }

  // Gathers the level's excluded rows. True if one of them extends every clique of the level.
  bool extendable(Level& level) {
    const Level* above = depth_ > 0 ? &levels_[depth_ - 1] : nullptr;
    std::size_t end = level.first_row = above ? above->end_row : 0;
    const std::size_t most = end + graph_.rows.size() + 1;
    if (excluded_.size() < most) excluded_.resize(2 * most);
    if (above) {
      const unsigned column = order_[above->end - 1].column;
      for (std::size_t i = above->first_row; i < above->end_row; ++i) {
        excluded_[end] = excluded_[i];
        end += has(graph_.row(excluded_[i]), column);
      }
      work += above->end_row - above->first_row;
    } else {
      for (const std::uint32_t row : graph_.rows)
        if (row >= graph_.columns.size() || !level.candidates.has(row)) excluded_[end++] = row;
    }
    level.end_row = end;
    return std::any_of(&excluded_[level.first_row], &excluded_[end],
                       [&](std::uint32_t row) { return level.candidates.within(graph_.row(row)); });
  }

  // Excludes the choice under way. False if no maximal clique is left.
  bool pass(Level& level) {
    const unsigned column = order_[--level.end].column;
    level.candidates.erase(column);
    if (level.candidates.within(graph_.row(column))) return false;
    excluded_[level.end_row++] = column;
    if (level.end > level.begin) return true;
    const std::size_t count = level.candidates.count();
    colour(level, depth_ - 1, count);
    if (roots_.weighs_edges()) weights_.bound(depth_ - 1, {&order_[level.begin], count});
    keep_choices(level, count);
    return true;
  }

  void emit(const Level& leaf, Sink* sink) {
    if (!sink) return;
    const Ranking& ranking = roots_.graph.ranking();
    solution_.assign(1, ranking.node(roots_.order[roots_taken_ - 1]));
    for (const Level& level : std::span(levels_).first(depth_))
      solution_.push_back(ranking.node(graph_.columns[order_[level.end - 1].column]));
    for (const unsigned column : leaf.candidates)
      solution_.push_back(ranking.node(graph_.columns[column]));
    sink->emit<Node>(solution_);
  }

  const Roots& roots_;
  Roots::Scratch scratch_;
  std::size_t roots_taken_ = 0;
  std::unique_ptr<NeighbourhoodReader> reader_;
  Neighbourhood graph_;
  Colouring<kWords> colouring_;
  ColumnWeights weights_;
  const bool weighs_nodes_;
  std::vector<Level> levels_;  // Those below the root.
  std::size_t depth_ = 0;
  std::vector<Coloured> order_;
  std::vector<std::uint32_t> excluded_;
  std::vector<Node> solution_;
};

}  // namespace maxenum::branch::cliques
