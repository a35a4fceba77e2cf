// Maximal matchings. A level takes a pivot node, and its choices are the pivot's edges. After those
// the pivot stays unmatched, so its neighbours must be matched, and one of them is the next pivot.
#include "base/bitset.hpp"
#include "searches/edges/maximum_matching.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::edges {
namespace {

struct Shares : Network {
  explicit Shares(const Problem& problem) : Network(problem), share(filters.scores ? size() : 0) {
    for (std::size_t edge = 0; filters.scores && edge < edges.size(); ++edge) {
      for (const Node end : {edges[edge].earlier, edges[edge].later})
        share[end] = std::max(share[end], edges[edge].ceiling / 2);
    }
  }

  // With scores, by node: half of its best edge.
  std::vector<double> share;
};

class MatchingRule final : public branch::Rule {
 public:
  explicit MatchingRule(const Shares& network)
      : network_(network),
        gone_(network.size()),
        degrees_(network.size()),
        live_(Bitset<kAnyWords>::below(network.size(), network.size())),
        forced_(network.size()),
        levels_(network.size() / 2 + 2) {
    for (Node node = 0; node < network.size(); ++node) degrees_[node] = network.links(node).size();
    now_.live = network.size();
    now_.edges = network.edges.size();
    for (const double share : network.share) now_.score += share;
    if (network.filters.optimizing || network.filters.min_size > 1)
      maximum_.emplace(network, gone_, work);
    levels_[0].exact = maximum_.has_value();
  }

  bool prepare(Budget& budget) override { return !maximum_ || maximum_->prepare(budget); }

  std::optional<Element> next(Sink* sink) override {
    Level& level = levels_[chosen_.size()];
    for (;;) {
      if (level.pivot != kNoNode) {
        if (sink && !is_promising(*sink, level, 1)) return std::nullopt;
        while (level.next != level.end) {
          const Link& link = *level.next++;
          if (!gone_[link.node]) return link.edge;
        }
        if (level.last || (sink && !is_promising(*sink, level, 0))) return std::nullopt;
        if (!leave_unmatched(level.pivot)) return std::nullopt;
      }
      if (now_.live == 0 || !take_pivot(level)) return std::nullopt;
    }
  }

  bool descend(Sink* sink) override {
    Level& level = levels_[chosen_.size()];
    const auto [node, edge] = level.next[-1];
    if (!network_.filters.excludes.empty() && network_.edges[edge].excluded) return false;
    if (degrees_[node] == now_.edges) return finish(node, edge, sink), false;
    level.before = now_;
    if (level.exact) level.maximum_before = maximum_->mark();
    chosen_.push_back(edge);
    Level& below = levels_[chosen_.size()];
    below.pivot = kNoNode;
    below.exact = level.exact && now_.live > kLeastForPaths &&
                  (network_.filters.optimizing || chosen_.size() < network_.filters.min_size);
    remove(node, below.exact);
    if (!network_.share.empty()) now_.score += network_.edges[edge].ceiling;
    if (now_.stranded == 0 && (!sink || is_promising(*sink, below, 0))) return true;
    climb();
    return false;
  }

  void climb() override {
    chosen_.pop_back();
    const Level& level = levels_[chosen_.size()];
    for (; now_.forced > level.before.forced; --now_.forced)
      forced_.erase(forced_trail_[now_.forced - 1]);
    for (; removed_.size() > level.before.removed; removed_.pop_back()) {
      const Node node = removed_.back();
      for (const Link& link : network_.links(node))
        if (degrees_[link.node]++ == 0 && !gone_[link.node]) live_.insert(link.node);
      gone_[node] = false;
      if (degrees_[node] > 0) live_.insert(node);
    }
    if (level.exact) maximum_->undo(level.maximum_before);
    now_ = level.before;
  }

  void offer_maximum(Sink& sink) const {
    std::vector<Node> edges;
    for (Node edge = 0; edge < network_.edges.size(); ++edge)
      if (maximum_->mate(network_.edges[edge].earlier) == network_.edges[edge].later)
        edges.push_back(edge);
    sink.emit<Node>(edges);
  }

 private:
  // With fewer nodes left, counting them bounds the size about as well as augmenting paths do.
  static constexpr Node kLeastForPaths = 20;
  static constexpr unsigned kMostCompared = 4;

  struct Position {
    Node live = 0;      // Nodes that are left and have a neighbour that is.
    Node edges = 0;     // Those between them.
    Node leaf = 0;      // The last that came down to one neighbour.
    Node pending = 0;   // Nodes that are left and must be matched.
    Node stranded = 0;  // Those of them that are not live.
    std::size_t first_word = 0, removed = 0, forced = 0;
    double score = 0;  // A bound, without the pivot's share.
  };
  struct Level {
    Node pivot = kNoNode;
    const Link *next = nullptr, *end = nullptr;
    bool last = false;   // Whether the pivot must be matched.
    bool exact = false;  // Whether `maximum_` is kept up.
    Position before;
    MaximumMatching::Mark maximum_before;
  };

  // `with_pivot` is 1 while the pivot may still be matched.
  bool is_promising(const Sink& sink, const Level& level, unsigned with_pivot) const {
    const Node more = level.exact ? maximum_->size() : now_.live / 2;
    if (chosen_.size() + with_pivot + more < sink.min_size() || chosen_.size() >= sink.max_size())
      return false;
    return network_.share.empty() ||
           sink.wants_score(now_.score + (with_pivot ? 2 * network_.share[level.pivot] : 0));
  }

  // The node is an end of every edge that is left.
  void finish(Node node, Node edge, Sink* sink) {
    if (!sink || now_.pending > forced_.has(node)) return;
    chosen_.push_back(edge);
    sink->emit<Node>(chosen_);
    if (sink->needs_elements()) work += 8 * chosen_.size();
    chosen_.pop_back();
  }

  void leave_live(Node node) {
    live_.erase(node);
    --now_.live;
    if (!network_.share.empty()) now_.score -= network_.share[node];
  }

  void remove(Node node, bool exact) {
    const bool forced = forced_.has(node);
    now_.pending -= forced;
    now_.edges -= degrees_[node];
    if (degrees_[node] > 0) {
      leave_live(node);
    } else {
      now_.stranded -= forced;
    }
    gone_[node] = true;
    removed_.push_back(node);
    ++now_.removed;
    for (const Link& link : network_.links(node)) {
      const Node degree = --degrees_[link.node] | gone_[link.node] << 1;
      if (degree == 1) now_.leaf = link.node;
      if (degree > 0) continue;
      leave_live(link.node);
      now_.stranded += forced_.has(link.node);
    }
    work += 4 * network_.links(node).size();
    if (exact) maximum_->remove(node);
  }

  bool leave_unmatched(Node pivot) {
    forced_trail_.resize(now_.forced);
    for (const auto [node, edge] : network_.links(pivot)) {
      if (gone_[node]) continue;
      if (degrees_[node] == 0) return false;
      if (forced_.has(node)) continue;
      forced_.insert(node);
      forced_trail_.push_back(node);
      ++now_.forced, ++now_.pending;
    }
    return now_.stranded == 0;
  }

  bool take_pivot(Level& level) {
    const Elements& required = network_.filters.contains_all;
    if (chosen_.size() < required.size()) {
      const Edge& edge = network_.edges[required[chosen_.size()]];
      if (gone_[level.pivot = edge.earlier]) return false;
      level.next =
          &*std::ranges::lower_bound(network_.links(edge.earlier), edge.later, {}, &Link::node);
      level.end = level.next + 1;
      level.last = true;
    } else {
      const auto links = network_.links(level.pivot = best_pivot());
      level.next = links.data(), level.end = links.data() + links.size();
      level.last = forced_.has(level.pivot);
    }
    remove(level.pivot, level.exact);
    return true;
  }

  Node best_pivot() {
    while (live_.words[now_.first_word] == 0) ++now_.first_word;
    if (now_.pending == 0 && live_.has(now_.leaf) && degrees_[now_.leaf] == 1) return now_.leaf;
    if (now_.pending == 0) return 64 * now_.first_word + lowest(live_.words[now_.first_word]);
    Node best = kNoNode;
    unsigned left = std::min(now_.pending, kMostCompared);
    for (std::size_t index = now_.first_word; left > 0; ++index) {
      for (Word rest = live_.words[index] & forced_.words[index]; rest != 0 && left > 0;
           rest &= rest - 1, --left) {
        const Node node = 64 * index + lowest(rest);
        if (best == kNoNode || degrees_[node] < degrees_[best]) best = node;
      }
    }
    return best;
  }

  const Shares& network_;
  std::vector<std::uint8_t> gone_;
  std::vector<Node> degrees_;  // By node: its neighbours that are left.
  Bitset<kAnyWords> live_, forced_;
  std::vector<Node> chosen_, removed_, forced_trail_;
  std::vector<Level> levels_;
  Position now_;
  std::optional<MaximumMatching> maximum_;
};

class MatchingSearch final : public branch::SearchOf<MatchingRule, Shares> {
 public:
  using SearchOf::SearchOf;

  void greedy(Budget& budget, Sink& sink) const override {
    MatchingRule rule(prepared_);
    if (prepared_.filters.optimizing && rule.prepare(budget)) rule.offer_maximum(sink);
    if (prepared_.filters.scores) SearchOf::greedy(budget, sink);
  }
};

std::unique_ptr<Search> search(const Problem& problem) {
  return std::make_unique<MatchingSearch>(problem);
}

const Registration entry("matching", "branch/1", search);

}  // namespace
}  // namespace maxenum::edges
