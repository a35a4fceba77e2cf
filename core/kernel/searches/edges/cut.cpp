// Maximal cuts: the splits of the nodes in two whose crossing edges connect each component.
//
// The nodes get their sides in order. A choice is a node's edge to its first neighbour, which then
// crosses, and passing over it puts the two on one side. A part that the crossing edges make must
// grow before its last neighbour has a side.
#include "searches/edges/network.hpp"
#include "searches/edges/partition.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::edges {
namespace {

struct Sweep : Network {
  explicit Sweep(const Problem& problem)
      : Network(problem), bounded(filters.optimizing || filters.min_size > 1), bridge(bridges()) {
    for (Node node = 0; node < size(); ++node) {
      const auto all = links(node);
      earlier.push_back(std::ranges::lower_bound(all, node, {}, &Link::node) - all.begin());
    }
    for (Node edge = 0; edge < edges.size(); ++edge) total += gain(edge);
  }

  double gain(Node edge) const { return filters.scores ? std::max(edges[edge].ceiling, 0.0) : 1; }
  bool starts_component(Node node) const { return node == size() || earlier[node] == 0; }

  bool bounded;
  std::vector<bool> bridge;
  std::vector<Node> earlier;  // By node: how many of its links lead back.
  double total = 0;
};

class CutRule final : public branch::Rule {
 public:
  explicit CutRule(const Sweep& sweep)
      : sweep_(sweep),
        filtered_(!sweep.filters.contains_all.empty() || !sweep.filters.excludes.empty()),
        parts_(sweep.size()),
        sides_(sweep.size()),
        pulls_(sweep.bounded ? 2 * sweep.size() : 0),
        crossing_(sweep.edges.size() + 1),
        levels_(sweep.size() + 1) {
    for (Node node = 0; node < sweep.size(); ++node)
      parts_.label(node) = std::max(node, sweep.links(node).back().node);
    now_.most = sweep.total;
  }

  std::optional<Element> next(Sink* sink) override {
    Level& level = levels_[depth_];
    if (level.choice != kNoNode) {
      if (now_.node == sweep_.size() || sweep_.bridge[level.choice]) return std::nullopt;
      if (!place(false) || !is_promising(sink)) return std::nullopt;
    }
    while (now_.node < sweep_.size() && sweep_.starts_component(now_.node)) place(false);
    if (now_.node < sweep_.size()) return level.choice = sweep_.links(now_.node).front().edge;
    if (depth_ == 0) return std::nullopt;
    return level.choice = levels_[depth_ - 1].choice;
  }

  bool descend(Sink* sink) override {
    Level& level = levels_[depth_];
    level.before = now_;
    level.unions = parts_.unions();
    if (now_.node == sweep_.size() || (place(true) && is_promising(sink))) {
      if (now_.node < sweep_.size()) return levels_[++depth_].choice = kNoNode, true;
      if (sink) sink->emit<Node>(std::span(crossing_).first(now_.crossing));
      if (sink && sink->needs_elements()) work += 8 * now_.crossing;
    }
    restore(level);
    return false;
  }

  void climb() override { restore(levels_[--depth_]); }

 private:
  struct Position {
    Node node = 0;  // The next to get a side.
    std::size_t crossing = 0, pulled = 0;
    double most = 0;  // A bound on the size, or the score.
  };
  struct Level {
    Node choice = kNoNode, unions = 0;
    Position before;
  };

  // Gives the next node its side. False if no solution is left.
  bool place(bool crosses) {
    const Node node = now_.node++;
    const auto earlier = sweep_.links(node).first(sweep_.earlier[node]);
    const std::uint8_t side = sides_[node] = !earlier.empty() && sides_[earlier[0].node] != crosses;
    work += 8 * earlier.size();
    if (sweep_.bounded) tighten(node, side);
    Node own = node;
    for (const auto [other, edge] : earlier) {
      const bool across = sides_[other] != side;
      if (filtered_ && (across ? sweep_.edges[edge].excluded : sweep_.edges[edge].required))
        return false;
      if (!across) continue;
      crossing_[now_.crossing++] = edge;
      if (const Node part = parts_.find(other); part != own) own = parts_.join(own, part);
    }
    if (parts_.label(own) == node && !sweep_.starts_component(node + 1)) return false;
    return std::ranges::none_of(earlier, [&](const Link& link) {
      if (sides_[link.node] != side) return false;
      const Node part = parts_.find(link.node);
      return part != own && parts_.label(part) == node;
    });
  }

  // A node without a side loses its edges to one side or the other, so at least the lighter.
  void tighten(Node node, std::uint8_t side) {
    const auto lighter = [&](Node one) { return std::min(pulls_[2 * one], pulls_[2 * one + 1]); };
    now_.most -= pulls_[2 * node + side] - lighter(node);
    trail_.resize(now_.pulled);
    for (const auto [other, edge] : sweep_.links(node).subspan(sweep_.earlier[node])) {
      const double before = lighter(other);
      double& pull = pulls_[2 * other + side];
      trail_.emplace_back(&pull, pull);
      pull += sweep_.gain(edge);
      now_.most -= lighter(other) - before;
    }
    now_.pulled = trail_.size();
  }

  bool is_promising(const Sink* sink) const {
    if (!sink) return true;
    if (now_.crossing > sink->max_size()) return false;
    if (!sweep_.bounded) return true;
    return sweep_.filters.scores ? sink->wants_score(now_.most) : now_.most >= sink->min_size();
  }

  void restore(const Level& level) {
    for (; now_.pulled > level.before.pulled; --now_.pulled)
      *trail_[now_.pulled - 1].first = trail_[now_.pulled - 1].second;
    parts_.undo(level.unions);
    now_ = level.before;
  }

  const Sweep& sweep_;
  const bool filtered_;
  Partition parts_;  // A part's label is its last node or neighbour.
  std::vector<std::uint8_t> sides_;
  std::vector<double> pulls_;  // By node and side: the gain of its edges to that side.
  std::vector<std::pair<double*, double>> trail_;
  std::vector<Node> crossing_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
  Position now_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  return std::make_unique<branch::SearchOf<CutRule, Sweep>>(problem);
}

const Registration entry("cut", "branch/1", search);

}  // namespace
}  // namespace maxenum::edges
