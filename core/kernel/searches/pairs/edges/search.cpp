#include "searches/pairs/edges/search.hpp"

#include "searches/pairs/edges/greedy.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::pairs::edges {
namespace {

// The left edges of the pairs that the filters name, ascending.
std::vector<std::uint32_t> named_edges(const Filters& filters, const LabelledGraph& right) {
  std::vector<std::uint32_t> edges;
  for (Element element : filters.contains_all.empty() ? filters.contains_any : filters.contains_all)
    edges.push_back(element / right.arcs().size());
  return edges;
}

template <class Set>
class EdgeRule final : public branch::Rule {
 public:
  EdgeRule(const EdgeGraphs<Set>& graphs, const Request& request)
      : graphs_(graphs),
        request_(request),
        tree_(graphs, {request.connected, request.complete_rings}) {}

  std::optional<Element> next(Sink* sink) override {
    tree_.skips_repeats = sink && request_.one_largest && !request_.connected;
    work += 4 * Set::kSize;
    if (!tree_.next(sink ? sink->min_size() : 0) || !may_pass_filters()) return std::nullopt;
    return graphs_.element(tree_.choice());
  }

  bool descend(Sink* sink) override {
    if (!tree_.descend(tree_.choice())) return false;
    if (!sink) return true;
    const bool solution = tree_.at_solution();
    if (solution) offer(*sink);
    if (tree_.state().size < sink->max_size() && (!solution || request_.complete_rings))
      return true;
    tree_.climb();
    return false;
  }

  void climb() override { tree_.climb(); }

 private:
  void offer(Sink& sink) {
    if (!sink.wants_size(tree_.state().size)) return;
    if (!sink.needs_elements()) return sink.tally(tree_.state().size);
    tree_.mapping().list(tree_.state(), solution_);
    sink.emit<Element>(solution_);
  }

  bool may_pass_filters() const {
    const auto possible = [&](Element element) {
      const auto number = element / graphs_.right.graph.arcs().size();
      for (unsigned edge : tree_.state().open) {
        if (graphs_.left.graph.arcs()[graphs_.left.edges[edge].arc].edge != number) continue;
        return !tree_.state().matched.has(edge) ||
               graphs_.element(tree_.mapping().pair(edge)) == element;
      }
      return false;
    };
    const Filters& filters = request_.filters;
    return std::ranges::all_of(filters.contains_all, possible) &&
           (filters.contains_any.empty() || std::ranges::any_of(filters.contains_any, possible));
  }

  const EdgeGraphs<Set>& graphs_;
  const Request& request_;
  EdgeTree<Set> tree_;
  Elements solution_;
};

template <std::size_t kWords>
class EdgeSearch final : public branch::RuleSearch {
 public:
  EdgeSearch(LabelledGraph left, LabelledGraph right, Request request)
      : left_(std::move(left)),
        right_(std::move(right)),
        request_(std::move(request)),
        graphs_(left_, right_, lay_out(left_, right_, named_edges(request_.filters, right_))) {}

  std::unique_ptr<branch::Rule> rule() const override {
    return std::make_unique<EdgeRule<Bitset<kWords>>>(graphs_, request_);
  }

  void greedy(Budget& budget, Sink& sink) const override {
    const Elements best =
        greedy_mapping(graphs_, {request_.connected, request_.complete_rings}, budget);
    if (!best.empty()) sink.emit<Element>(best);
  }

 private:
  const LabelledGraph left_, right_;
  const Request request_;
  const EdgeGraphs<Bitset<kWords>> graphs_;
};

}  // namespace

std::unique_ptr<Search> branch_search(LabelledGraph left, LabelledGraph right, Request request) {
  const std::size_t items = std::max({left.nodes(), left.edges(), right.nodes(), right.edges()});
  if (items > kMostItems) throw std::invalid_argument("a graph is too large for branching");
  const auto make = [&]<std::size_t kWords>() -> std::unique_ptr<Search> {
    return std::make_unique<EdgeSearch<kWords>>(std::move(left), std::move(right),
                                                std::move(request));
  };
  return items <= 64    ? make.operator()<1>()
         : items <= 128 ? make.operator()<2>()
                        : make.operator()<kMostItems / 64>();
}

}  // namespace maxenum::pairs::edges
