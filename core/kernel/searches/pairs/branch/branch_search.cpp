// A cursor's P is the path of choices, in the order made, and w the next choice beneath it. The
// domains and the nodes passed over follow from replaying the path.
#include "searches/pairs/branch/branch_search.hpp"

#include "searches/pairs/branch/lookahead.hpp"

namespace maxenum::pairs {
namespace {

void require(bool condition, const char* otherwise) {
  if (!condition) throw BadCursor(otherwise);
}

template <class Set>
class BranchWalk final : public Walk {
 public:
  BranchWalk(const NodePairs& pairs, const Problem& problem, const BitGraphs<Set>& graphs,
             const Cursor& cursor)
      : pairs_(pairs),
        problem_(problem),
        tree_(graphs, problem.connected, source_nodes()),
        lookahead_(graphs),
        end_(cursor.end) {
    require(!cursor.R && !cursor.S && cursor.inner.empty(),
            "a branching search has no R, S or inner");
    require(cursor.depth == cursor.P.size(), "depth is not the length of P");
    for (Element element : cursor.P) {
      require(seek(tree_.top(), element), "P is not a path of this search");
      tree_.descend();
    }
    if (cursor.w) {
      require(seek(tree_.top(), *cursor.w), "w is not a choice at the end of P");
    } else {
      require(cursor.P.empty() && !end_, "w is missing");
      done_ = !tree_.next_choice(tree_.top());
    }
    if (end_) {
      require(end_->depth <= tree_.depth(), "the tuple lies past the end of its range");
      Level rest = tree_.level(end_->depth);
      require(seek(rest, end_->w), "the tuple lies past the end of its range");
    }
  }

  bool advance(Budget& budget, Sink& sink) override {
    while (!done_ && !sink.full()) {
      tree_.descend();
      if (tree_.at_leaf()) {
        output(sink);
        lookahead_.found_solution();
        tree_.climb();
      } else if (!promising(sink) || (problem_.connected && lookahead_.rules_out(tree_))) {
        tree_.climb();
      }
      move_on();
      if (budget.spent(kStepWork)) break;
    }
    return done_;
  }

  Cursor cursor() const override {
    return cursor_at(tree_.depth(), choice(tree_.level(tree_.depth())));
  }

  std::optional<Cursor> split(Budget&) override {
    for (auto depth = end_ ? end_->depth : 0; !done_ && depth <= tree_.depth(); ++depth) {
      Elements rest;
      for (Level level = tree_.level(depth); tree_.next_choice(level) && !ends_at(depth, level);) {
        rest.push_back(choice(level));
      }
      if (rest.empty()) continue;
      // Each node passed over shrinks what follows, so half of the work lies early in the list.
      const Cursor far = cursor_at(depth, rest[rest.size() / 3]);
      end_ = RangeEnd{depth, *far.w};
      return far;
    }
    return std::nullopt;
  }

 private:
  using Level = typename MappingTree<Set>::Level;
  static constexpr std::uint64_t kStepWork = 64;

  Element choice(const Level& level) const {
    return pairs_.partners.number(level.node, level.partner);
  }

  bool seek(Level& level, Element element) const {
    while (tree_.next_choice(level)) {
      if (choice(level) == element) return true;
    }
    return false;
  }

  bool ends_at(std::uint64_t depth, const Level& level) const {
    return end_ && end_->depth == depth && end_->w == choice(level);
  }

  void move_on() {
    while (!tree_.next_choice(tree_.top())) {
      if ((done_ = tree_.depth() == 0)) return;
      tree_.climb();
    }
    done_ = ends_at(tree_.depth(), tree_.top());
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
      nodes.set(level.node);
      by_node[level.node] = choice(level);
    }
    solution_.clear();
    while (nodes) solution_.push_back(by_node[nodes.pop()]);
    sink.emit<Element>(solution_);
  }

  Cursor cursor_at(std::uint64_t depth, Element next) const {
    Cursor cursor;
    for (std::uint32_t above = 0; above < depth; ++above)
      cursor.P.push_back(choice(tree_.level(above)));
    cursor.w = next;
    cursor.depth = depth;
    cursor.end = end_;
    return cursor;
  }

  Set source_nodes() const {
    Set nodes;
    for (Element element : problem_.sources.only.value_or(Elements())) {
      nodes.set(pairs_.partners.pair(element).left);
    }
    return nodes;
  }

  const NodePairs& pairs_;
  const Problem& problem_;
  MappingTree<Set> tree_;
  Lookahead<Set> lookahead_;
  std::optional<RangeEnd> end_;
  bool done_ = false;
  Elements solution_;
};

template <unsigned kWords>
class BranchSearch final : public Search {
 public:
  BranchSearch(const NodePairs& pairs, Problem problem)
      : pairs_(pairs), problem_(std::move(problem)), graphs_(pairs) {}

  std::unique_ptr<Walk> walk(const Cursor& cursor) const override {
    return std::make_unique<BranchWalk<Bits<kWords>>>(pairs_, problem_, graphs_, cursor);
  }

 private:
  const NodePairs& pairs_;
  const Problem problem_;
  const BitGraphs<Bits<kWords>> graphs_;
};

}  // namespace

std::unique_ptr<Search> branch_search(const NodePairs& pairs, Problem problem) {
  const Node nodes = std::max(pairs.left.nodes(), pairs.right.nodes());
  if (nodes > kMostBranchNodes) throw std::invalid_argument("a graph is too large for branching");
  if (nodes <= 64) return std::make_unique<BranchSearch<1>>(pairs, std::move(problem));
  return std::make_unique<BranchSearch<kMostBranchNodes / 64>>(pairs, std::move(problem));
}

}  // namespace maxenum::pairs
