// Nodes that induce none of the patterns. Both the membership test and the restricted problem look
// for a copy of a pattern that uses one given node.
#include <bit>
#include <tuple>

#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

// A small graph: bit j of entry i tells whether its nodes i and j are adjacent.
using Pattern = std::vector<std::uint32_t>;

// The pattern, renumbered to begin at `first` and to go on by the most edges to earlier nodes. Only
// the bits of earlier nodes are kept.
Pattern starting_at(const Pattern& pattern, std::size_t first) {
  std::vector<std::size_t> order{first};
  std::uint32_t placed = 1u << first;
  while (order.size() < pattern.size()) {
    std::size_t best = 0;
    int most = -1;
    for (std::size_t node = 0; node < pattern.size(); ++node) {
      const int edges = std::popcount(pattern[node] & placed);
      if (!(placed >> node & 1) && edges > most) std::tie(best, most) = std::pair(node, edges);
    }
    order.push_back(best);
    placed |= 1u << best;
  }
  Pattern result(pattern.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) result[i] |= (pattern[order[i]] >> order[j] & 1) << j;
  }
  return result;
}

class PatternFree final : public NodeProperty {
 public:
  PatternFree(const Graph& graph, std::vector<Pattern> patterns)
      : NodeProperty(graph), patterns_(std::move(patterns)), touching_(graph.size()) {}

  void clear() override {
    NodeProperty::clear();
    members_.clear();
  }

  void add(Id node) override {
    NodeProperty::add(node);
    members_.push_back(node);
  }

  bool can_add(Id node) override { return !inside_[node] && !find_copy(node); }

  Id narrow(Restriction& restriction) override {
    inside_.assign(members_ = restriction.alive);
    return find_copy(restriction.w) ? restriction.branch_on(std::span(copy_).subspan(1)) : kGood;
  }

  bool slow() const override { return true; }
  std::uint64_t work() const override { return 1 << 14; }

 private:
  static constexpr std::uint32_t kUsed = 1u << 31;

  bool find_copy(Id node) {
    copy_.clear();
    return std::ranges::any_of(patterns_, [&](const Pattern& pattern) {
      return pattern.size() <= members_.size() + 1 && place(pattern, node);
    });
  }

  // Makes `node` the next of the copy, and tries to finish it. It recurses once a pattern node.
  bool place(const Pattern& pattern, Id node) {
    copy_.push_back(node);
    if (copy_.size() == pattern.size()) return true;
    toggle(node, copy_.size() - 1);
    const std::size_t index = copy_.size();
    const std::uint32_t wanted = pattern[index];
    const auto fits = [&](Id next) {
      return touching_[next] == wanted && inside_[next] && place(pattern, next);
    };
    const bool found =
        wanted == 0
            ? std::ranges::any_of(members_, fits)
            : std::ranges::any_of(graph_.neighbours(copy_[std::bit_width(wanted) - 1]), fits);
    toggle(node, index - 1);
    if (!found) copy_.pop_back();
    return found;
  }

  void toggle(Id node, std::size_t index) {
    touching_[node] ^= kUsed;
    for (Node other : graph_.neighbours(node)) touching_[other] ^= 1u << index;
  }

  std::vector<Pattern> patterns_;
  Ids members_;
  Ids copy_;
  // By node: bit i tells whether it is adjacent to copy_[i].
  std::vector<std::uint32_t> touching_;
};

std::unique_ptr<Search> pattern_free(const Problem& problem) {
  std::vector<Pattern> rooted;
  auto rows = problem.array("pattern_rows");
  for (const std::size_t size : problem.array("pattern_sizes")) {
    if (size < 2 || size > 31 || size > rows.size())
      throw std::invalid_argument("bad pattern size");
    const Pattern pattern(rows.begin(), rows.begin() + size);
    rows = rows.subspan(size);
    for (std::size_t first = 0; first < pattern.size(); ++first) {
      rooted.push_back(starting_at(pattern, first));
    }
  }
  std::ranges::sort(rooted, [](const Pattern& one, const Pattern& other) {
    return one.size() != other.size() ? one.size() < other.size() : one < other;
  });
  rooted.erase(std::ranges::unique(rooted).begin(), rooted.end());
  return node_search(problem, kind_of(problem.number("connected")), [=](const Graph& graph) {
    return std::make_unique<PatternFree>(graph, rooted);
  });
}

const auto pattern_free_entry = Registration::reverse("pattern_free", pattern_free);

}  // namespace
}  // namespace maxenum::properties
