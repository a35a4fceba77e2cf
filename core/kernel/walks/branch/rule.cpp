#include "walks/branch/rule.hpp"

#include <utility>

namespace maxenum::branch {
namespace {

constexpr std::uint64_t kStepWork = 64;

bool spent(Budget& budget, Rule& rule) {
  return budget.spent(kStepWork + std::exchange(rule.work, 0));
}

// A descent without output. False if it opens no level, or if the budget ran out first.
bool follow(Rule& rule, Budget& budget) {
  do {
    rule.paused = false;
    if (rule.descend(nullptr)) return true;
  } while (rule.paused && !spent(budget, rule));
  return false;
}

class DepthFirst final : public Tree {
 public:
  explicit DepthFirst(const RuleSearch& search) : search_(search), rule_(search.rule()) {}

  bool open(Budget& budget) override {
    if (!rule_->prepare(budget)) return false;
    enter();
    return true;
  }

  bool done() const override { return path_.empty(); }
  Elements path() const override { return path_; }

  bool seek(Element choice, Budget& budget) override {
    while (path_.back() != choice) {
      const std::optional<Element> next = rule_->next(nullptr);
      if (!next) return path_.clear(), false;
      path_.back() = *next;
      if (spent(budget, *rule_)) return false;
    }
    return true;
  }

  bool descend(Budget& budget) override {
    if (!follow(*rule_, budget)) return false;
    if (!enter()) path_.clear();
    return !done();
  }

  void run(Budget& budget, Sink& sink) override {
    Rule& rule = *rule_;
    last_choice_.clear();
    do {
      rule.paused = false;
      if (rule.descend(&sink)) path_.push_back(0);
      if (rule.paused) continue;
      std::optional<Element> next;
      while (!(next = rule.next(&sink))) {
        if (path_.size() == end_level_ + 1) return path_.clear();
        path_.pop_back();
        rule.climb();
      }
      if (path_.size() == end_level_ + 1 && next == end_choice_) return path_.clear();
      path_.back() = *next;
    } while (!spent(budget, rule) && !sink.full() && sink.min_size() <= sink.max_size());
  }

  // A rule cannot look ahead, so a second one plays the choices through.
  Elements later(std::size_t level, Budget& budget) override {
    Elements choices;
    if (level < last_choice_.size() && last_choice_[level]) return choices;
    const std::unique_ptr<Rule> rule = replay(level, budget);
    if (!rule) return choices;
    while (const std::optional<Element> next = rule->next(nullptr)) {
      if (level == end_level_ && next == end_choice_) break;
      choices.push_back(*next);
      if (spent(budget, *rule)) break;
    }
    if (choices.empty() && last_choice_.empty()) find_last_choices(level, budget);
    return choices;
  }

  // Each choice passed over shrinks what follows, so half of the work lies early in the list.
  std::size_t half(std::size_t choices) const override { return choices / 3; }

  void end_at(std::size_t level, Element choice) override {
    end_level_ = level;
    end_choice_ = choice;
  }

 private:
  bool enter() {
    const std::optional<Element> first = rule_->next(nullptr);
    if (first) path_.push_back(*first);
    return first.has_value();
  }

  // A rule that stands at the path's choice of this level, or null if the budget ran out.
  std::unique_ptr<Rule> replay(std::size_t level, Budget& budget) const {
    std::unique_ptr<Rule> rule = search_.rule();
    if (!rule->prepare(budget)) return nullptr;
    for (std::size_t depth = 0; depth <= level; ++depth) {
      if (depth > 0 && !follow(*rule, budget)) return nullptr;
      for (bool there = false; !there;) {
        there = rule->next(nullptr).value() == path_[depth];
        if (spent(budget, *rule)) return nullptr;
      }
    }
    return rule;
  }

  // Asks all the levels below in one replay. One for each would be quadratic in a deep tree.
  void find_last_choices(std::size_t level, Budget& budget) {
    const std::unique_ptr<Rule> rule = replay(path_.size() - 1, budget);
    if (!rule) return;
    last_choice_.resize(path_.size());
    for (std::size_t depth = path_.size() - 1; depth > level; --depth) {
      last_choice_[depth] = !rule->next(nullptr);
      rule->climb();
    }
  }

  const RuleSearch& search_;
  const std::unique_ptr<Rule> rule_;
  Elements path_;
  // The range ends with this level, or at this choice of it.
  std::size_t end_level_ = 0;
  std::optional<Element> end_choice_;
  std::vector<bool> last_choice_;  // By level: whether the path's choice is known to be its last.
};

}  // namespace

std::unique_ptr<Tree> RuleSearch::tree() const { return std::make_unique<DepthFirst>(*this); }

void RuleSearch::greedy(Budget& budget, Sink& sink) const {
  const std::unique_ptr<Rule> first = rule();
  for (bool deeper = first->prepare(budget); deeper && first->next(&sink);) {
    do {
      first->paused = false;
      deeper = first->descend(&sink);
      if (spent(budget, *first)) return;
    } while (first->paused);
  }
}

}  // namespace maxenum::branch
