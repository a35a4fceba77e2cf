#include "searches/pairs/branch/branch_search.hpp"

#include "searches/pairs/branch/lookahead.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::pairs {
namespace {

template <class Set>
struct Request {
  Request(const NodePairs& system, const Problem& given)
      : pairs(system), problem(given), graphs(system) {
    for (Element element : problem.sources.only.value_or(Elements()))
      source_nodes.insert(pairs.partners.pair(element).left);
  }

  const NodePairs& pairs;
  const Problem problem;
  const BitGraphs<Set> graphs;
  Set source_nodes;
};

template <class Set>
class MappingRule final : public branch::Rule {
 public:
  explicit MappingRule(const Request<Set>& request)
      : pairs_(request.pairs),
        problem_(request.problem),
        tree_(request.graphs, problem_.connected, request.source_nodes),
        lookahead_(request.graphs) {}

  std::optional<Element> next(Sink*) override {
    if (!tree_.next_choice(tree_.top())) return std::nullopt;
    return choice(tree_.top());
  }

  bool descend(Sink* sink) override {
    tree_.descend();
    if (tree_.at_leaf()) {
      if (sink) output(*sink);
      lookahead_.found_solution();
    } else if (!sink ||
               (promising(*sink) && !(problem_.connected && lookahead_.rules_out(tree_)))) {
      return true;
    }
    tree_.climb();
    return false;
  }

  void climb() override { tree_.climb(); }

 private:
  using Level = typename MappingTree<Set>::Level;

  Element choice(const Level& level) const {
    return pairs_.partners.number(level.node, level.partner);
  }

  // The filters only cut subtrees off. They never change a choice, so sizes may differ between
  // calls.
  bool promising(const Sink& sink) const {
    const std::uint64_t size = tree_.depth();
    if (size >= sink.max_size()) return false;
    if (size + 1 < sink.min_size() && size + tree_.room() < sink.min_size()) return false;
    const auto possible = [&](Element element) {
      const auto [left, right] = pairs_.partners.pair(element);
      return tree_.may_hold(left, right);
    };
    const auto& only = problem_.sources.only;
    return !only ||
           (std::ranges::any_of(*only, possible) && std::ranges::all_of(problem_.seeds, possible));
  }

  void output(Sink& sink) {
    if (!sink.wants_size(tree_.depth())) return;
    if (!sink.needs_elements()) return sink.tally(tree_.depth());
    Set nodes;
    std::array<Element, Set::kSize> by_node;
    for (std::uint32_t depth = 0; depth < tree_.depth(); ++depth) {
      const Level& level = tree_.level(depth);
      nodes.insert(level.node);
      by_node[level.node] = choice(level);
    }
    solution_.clear();
    while (nodes) solution_.push_back(by_node[nodes.pop()]);
    sink.emit<Element>(solution_);
  }

  const NodePairs& pairs_;
  const Problem& problem_;
  MappingTree<Set> tree_;
  Lookahead<Set> lookahead_;
  Elements solution_;
};

template <unsigned kWords>
using BranchSearch = branch::SearchOf<MappingRule<Bitset<kWords>>, Request<Bitset<kWords>>>;

}  // namespace

std::unique_ptr<Search> branch_search(const NodePairs& pairs, Problem problem) {
  const Node nodes = std::max(pairs.left.nodes(), pairs.right.nodes());
  if (nodes > kMostBranchNodes) throw std::invalid_argument("a graph is too large for branching");
  if (nodes <= 64) return std::make_unique<BranchSearch<1>>(pairs, std::move(problem));
  return std::make_unique<BranchSearch<kMostBranchNodes / 64>>(pairs, std::move(problem));
}

}  // namespace maxenum::pairs
