// Nodes that induce none of the patterns. Both the membership test and the restricted problem look
// for a copy of a pattern that uses one given node.
#include <bit>

#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"
#include "searches/properties/patterns.hpp"

namespace maxenum::properties {
namespace {

class PatternFree final : public NodeProperty {
 public:
  PatternFree(const Graph& graph, std::vector<Pattern> patterns)
      : NodeProperty(graph), patterns_(std::move(patterns)), touching_(graph.size()) {}

  bool can_add(Id node) override { return !inside_[node] && !find_copy(node); }

  Id narrow(Restriction& restriction) override {
    inside_.assign(members_ = restriction.alive);
    return find_copy(restriction.w) ? restriction.branch_on(std::span(copy_).subspan(1)) : kGood;
  }

  bool slow() const override { return true; }
  void watch(reverse::Journal& journal) override { journal_ = &journal; }
  std::uint64_t work() const override { return 1 << 14; }

 private:
  static constexpr std::uint32_t kUsed = 1u << 31;
  static constexpr std::uint64_t kLongMatch = 1 << 20;
  static constexpr std::size_t kMostRemembered = 64;

  // How far a long match has come. An interrupted step asks the same again.
  struct Progress {
    Id node;
    Ids members;
    std::size_t pattern;
    Ids copy;
  };

  bool find_copy(Id node) {
    const auto same = [&](const Progress& one) {
      return one.node == node && one.members == members_;
    };
    const auto known = std::ranges::find_if(remembered_, same);
    std::size_t pattern = known == remembered_.end() ? 0 : known->pattern;
    resumed_ = known == remembered_.end() ? Ids() : known->copy;
    const auto remember = [&] {
      std::erase_if(remembered_, same);
      if (remembered_.size() == kMostRemembered) remembered_.erase(remembered_.begin());
      remembered_.push_back({node, members_, pattern, copy_});
    };
    copy_.clear();
    steps_ = 0;
    try {
      while (pattern < patterns_.size() &&
             !(patterns_[pattern].size() <= members_.size() + 1 && place(patterns_[pattern], node)))
        ++pattern;
    } catch (const reverse::Interrupted&) {
      std::ranges::fill(touching_, 0);
      remember();
      throw;
    }
    if (known != remembered_.end() || steps_ >= kLongMatch) remember();
    return pattern < patterns_.size();
  }

  // Makes `node` the next of the copy, and tries to finish it. It recurses once a pattern node.
  bool place(const Pattern& pattern, Id node) {
    if (copy_.size() < resumed_.size() && node != resumed_[copy_.size()]) return false;
    copy_.push_back(node);
    if (copy_.size() == pattern.size()) return true;
    if (copy_.size() == resumed_.size()) resumed_.clear();
    const std::uint64_t before =
        std::exchange(steps_, steps_ + 16 + graph_.degree(node) + members_.size());
    if (before / kLongMatch != steps_ / kLongMatch && resumed_.empty() && journal_ &&
        journal_->is_out_of_time())
      throw reverse::Interrupted{};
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
  Ids copy_, resumed_;
  std::vector<Progress> remembered_;
  std::uint64_t steps_ = 0;
  reverse::Journal* journal_ = nullptr;
  // By node: bit i tells whether it is adjacent to copy_[i].
  std::vector<std::uint32_t> touching_;
};

std::unique_ptr<Search> pattern_free(const Problem& problem) {
  const std::vector<Pattern> rooted = rooted_patterns(problem);
  return node_search(problem, kind_of(problem.number("connected")), [=](const Graph& graph) {
    return std::make_unique<PatternFree>(graph, rooted);
  });
}

const auto pattern_free_entry = Registration::reverse("pattern_free", pattern_free);

}  // namespace
}  // namespace maxenum::properties
