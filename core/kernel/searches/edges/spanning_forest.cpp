// Spanning forests. A level's choices are the edges that join two parts, in a fixed order, for as
// long as the later edges can stand in for those passed over. So no branch is without a solution.
#include <numeric>

#include "searches/edges/network.hpp"
#include "searches/edges/partition.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::edges {
namespace {

// A node's edges to earlier nodes stand together, so the deep levels see few edges. With scores the
// heaviest come first, and completing a forest in order gives the best one, as Kruskal's method
// does.
struct Sequence {
  enum class Need : std::uint8_t { never, sometimes, always };
  struct Entry : Edge {
    Node element;
    Need need;  // Whether a forest that has come to this edge needs it, if it joins two parts.
  };

  explicit Sequence(const Problem& problem) : scored(problem.filters.scores != nullptr) {
    const Network network(problem);
    const std::vector<bool> bridges = network.bridges();
    Partition all(nodes = network.size()), later(nodes), required(nodes);
    const auto joins = [](Partition& parts, const Edge& edge) {
      const Node u = parts.find(edge.earlier), v = parts.find(edge.later);
      return u != v && (parts.join(u, v), true);
    };
    for (Node element = 0; element < network.edges.size(); ++element) {
      const Edge& edge = network.edges[element];
      joins(all, edge);
      if (edge.required && !joins(required, edge)) return;
      const Need need = bridges[element] || edge.required ? Need::always : Need::sometimes;
      if (!edge.excluded) entries.push_back({edge, element, need});
    }
    std::ranges::sort(entries, {}, [](const Entry& one) {
      return std::tuple(one.need != Need::always, -one.ceiling, one.later, one.earlier);
    });
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
      if (!joins(later, *entry) && entry->need != Need::always) entry->need = Need::never;
    }
    if (later.unions() == all.unions()) size = all.unions();
  }

  bool scored;
  Node nodes = 0;
  Node size = 0;  // Of every solution, or 0 if there is none.
  std::vector<Entry> entries;
};

class ForestRule final : public branch::Rule {
 public:
  explicit ForestRule(const Sequence& sequence)
      : sequence_(sequence), parts_(sequence.nodes), levels_(sequence.size + 1) {}

  std::optional<Element> next(Sink* sink) override {
    if (sequence_.size == 0 || (sink && !sink->wants_size(sequence_.size))) return std::nullopt;
    Level& level = levels_[chosen_.size()];
    if (level.one != kNoNode && !can_pass(level, sink)) return std::nullopt;
    for (const auto& entries = sequence_.entries; level.next < entries.size(); ++work) {
      const auto& entry = entries[level.next++];
      level.one = parts_.find(entry.earlier), level.other = parts_.find(entry.later);
      if (level.one != level.other) return entry.element;
    }
    return std::nullopt;
  }

  bool descend(Sink* sink) override {
    const Level& level = levels_[chosen_.size()];
    const auto& entry = sequence_.entries[level.next - 1];
    chosen_.push_back(entry.element);
    if (chosen_.size() < sequence_.size) {
      parts_.join(level.one, level.other);
      levels_[chosen_.size()] = {level.next, kNoNode, kNoNode, level.score + entry.ceiling};
      return true;
    }
    if (sink && sink->wants_score(level.score + entry.ceiling)) {
      sink->emit<Node>(chosen_);
      if (sink->needs_elements()) work += 8 * chosen_.size();
    }
    chosen_.pop_back();
    return false;
  }

  void climb() override {
    chosen_.pop_back();
    parts_.undo(static_cast<Node>(chosen_.size()));
  }

 private:
  struct Level {
    std::size_t next = 0;
    Node one = kNoNode, other = kNoNode;  // The parts that its choice joins.
    double score = 0;
  };

  bool can_pass(const Level& level, const Sink* sink) {
    const auto& entries = sequence_.entries;
    const Sequence::Need need = entries[level.next - 1].need;
    const Node before = parts_.unions(), lacking = sequence_.size - before;
    if (need == Sequence::Need::always || entries.size() - level.next < lacking) return false;
    const bool weighs = sink && sequence_.scored;
    if (lacking == 1 || (need == Sequence::Need::never && !weighs)) return true;

    double score = level.score;
    bool passable = false;
    for (std::size_t at = level.next; at < entries.size() && !passable; ++at, work += 8) {
      const Node u = parts_.find(entries[at].earlier), v = parts_.find(entries[at].later);
      if (u == v) continue;
      parts_.join(u, v);
      score += entries[at].ceiling;
      passable = weighs ? parts_.unions() == sequence_.size
                        : parts_.find(level.one) == parts_.find(level.other);
    }
    parts_.undo(before);
    return passable && (!weighs || sink->wants_score(score));
  }

  const Sequence& sequence_;
  Partition parts_;
  std::vector<Level> levels_;
  std::vector<Node> chosen_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  return std::make_unique<branch::SearchOf<ForestRule, Sequence>>(problem);
}

const Registration entry("spanning_forest", "branch/1", search);

}  // namespace
}  // namespace maxenum::edges
