// `branch/1` for cliques and independent sets. Every tie-break of its trees is part of that order.
#include "searches/cliques/compatibility.hpp"
#include "searches/simd/instructions.hpp"

namespace maxenum::branch::cliques {
namespace {

class PivotSearch final : public ForestSearch {
 public:
  PivotSearch(std::unique_ptr<Compatibility> graph, const Filters& filters)
      : graph_(std::move(graph)), filters_(filters) {}

  const Ranking& ranking() const override { return graph_->ranking(); }

  std::unique_ptr<Forest> forest() const override {
    return instructions().clique_forest(graph_->reader(), ranking(), filters_);
  }

  void greedy(Budget&, Sink& sink) const override {
    if (const auto found = graph_->greedy(filters_); !found.empty()) sink.emit<Node>(found);
  }

 private:
  std::unique_ptr<Compatibility> graph_;
  Filters filters_;
};

}  // namespace

std::unique_ptr<Search> pivot_search(std::unique_ptr<Compatibility> graph, const Filters& filters) {
  return std::make_unique<PivotSearch>(std::move(graph), filters);
}

}  // namespace maxenum::branch::cliques
