// Bron-Kerbosch with Tomita's pivot: the neighbour of the clique that reaches the most candidates.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/cliques/narrow_levels.hpp"
#include "searches/cliques/wide_levels.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::cliques {

// A tree is a stack of wide levels with a stack of narrow ones below it. Either may be empty.
template <class Isa>
class CliqueForest final : public Forest, private Subtree {
 public:
  CliqueForest(std::unique_ptr<NeighbourhoodReader> reader, const Ranking& ranking,
               const Filters& filters)
      : reader_(std::move(reader)),
        report_(ranking, filters),
        narrow_(report_),
        wide_(graph_, narrow_, report_) {}

  Subtree* open(Rank root, Sink* sink) override {
    if (!reader_->read(root, report_.min_size(sink), graph_)) return nullptr;
    report_.members.assign(1, root);
    narrow_.clear();
    return wide_.start(sink) ? this : nullptr;
  }

  std::uint64_t work() const override { return reader_->work; }

 private:
  // A level of either kind.
  struct View {
    Word* candidates;
    Word* untried;
    std::size_t words;
    const Rank* columns;
  };

  View view(std::size_t index) {
    if (index < wide_.levels().size()) {
      auto& level = wide_.levels()[index];
      return {level.candidates.data(), level.untried.data(), graph_.words, graph_.columns.data()};
    }
    auto& level = narrow_.levels()[index - wide_.levels().size()];
    return {&level.candidates, &level.untried, 1, narrow_.columns.data()};
  }

  std::size_t levels() const override { return wide_.levels().size() + narrow_.levels().size(); }

  std::vector<Rank> path() const override {
    std::vector<Rank> choices;
    for (const auto& level : wide_.levels()) choices.push_back(graph_.columns[level.taken]);
    for (const auto& level : narrow_.levels()) choices.push_back(narrow_.columns[level.taken]);
    choices.back() =
        narrow_.levels().empty()
            ? graph_.columns[*Members(wide_.levels().back().untried.data(), graph_.words)]
            : narrow_.columns[lowest(narrow_.levels().back().untried)];
    return choices;
  }

  std::vector<Rank> untried(std::size_t index) override {
    const View level = view(index);
    std::vector<Rank> choices;
    for (const unsigned column : Members(level.untried, level.words))
      choices.push_back(level.columns[column]);
    return choices;
  }

  void keep(std::size_t index, std::size_t count) override {
    const View level = view(index);
    std::size_t seen = 0;
    for (const unsigned column : Members(level.untried, level.words))
      if (++seen > count) erase(level.untried, column);
  }

  bool seek(Rank choice) override {
    const View level = view(levels() - 1);
    for (const unsigned column : Members(level.untried, level.words)) {
      if (level.columns[column] == choice) return true;
      erase(level.untried, column);
      erase(level.candidates, column);
    }
    return false;
  }

  bool descend() override {
    return narrow_.levels().empty() ? wide_.descend(nullptr) : narrow_.descend();
  }

  void run(Budget& budget, Sink& sink) override {
    do {
      if (narrow_.levels().empty()) {
        if (wide_.descend(&sink)) continue;
      } else if (!narrow_.run(budget, sink)) {
        return;
      }
      wide_.close_finished();
    } while (levels() > 0 && !sink.full() && !budget.spent(graph_.rows.size() * graph_.words));
  }

  std::unique_ptr<NeighbourhoodReader> reader_;
  Neighbourhood graph_;
  Report report_;
  NarrowLevels<Isa> narrow_;
  WideLevels<Isa> wide_;
};

}  // namespace maxenum::branch::cliques
