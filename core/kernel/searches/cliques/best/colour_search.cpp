// `branch/2` for cliques and independent sets. Every tie-break of its tree is part of that order.
#include "searches/cliques/best/colour_rule.hpp"

namespace maxenum::branch::cliques {
namespace {

class ColourSearch final : public RuleSearch {
 public:
  ColourSearch(std::unique_ptr<Compatibility> graph, const Filters& filters)
      : graph_(std::move(graph)), filters_(filters), roots_(*graph_, filters_) {}

  std::unique_ptr<Rule> rule() const override {
    const std::size_t words = words_for(graph_->most_columns());
    if (words <= 1) return std::make_unique<ColourRule<1>>(roots_);
    if (words <= 2) return std::make_unique<ColourRule<2>>(roots_);
    if (words <= 4) return std::make_unique<ColourRule<4>>(roots_);
    if (words <= kSlackWords) return std::make_unique<ColourRule<kSlackWords>>(roots_);
    return std::make_unique<ColourRule<kAnyWords>>(roots_);
  }

  void greedy(Budget&, Sink& sink) const override {
    if (const auto found = graph_->greedy(filters_); !found.empty()) sink.emit<Node>(found);
  }

 private:
  std::unique_ptr<Compatibility> graph_;
  Filters filters_;
  Roots roots_;
};

}  // namespace

std::unique_ptr<Search> colour_search(std::unique_ptr<Compatibility> graph,
                                      const Filters& filters) {
  return std::make_unique<ColourSearch>(std::move(graph), filters);
}

}  // namespace maxenum::branch::cliques
