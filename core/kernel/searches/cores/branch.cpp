// The branching search for cores. A level includes or excludes the edges at the rim of the set, the
// newest first, and last offers the set itself. Counts of edges by kind bound the size.
#include <utility>

#include "searches/cores/matcher.hpp"
#include "searches/pairs/rings.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::cores {
namespace {

struct Request {
  explicit Request(const Problem& problem)
      : series(problem), filters(problem.filters), roots(series.usable) {
    if (series.complete_rings) rings = pairs::ring_edges(series.graph);
    const Elements& named =
        filters.contains_all.empty() ? filters.contains_any : filters.contains_all;
    if (named.empty()) return;
    std::erase_if(roots, [&](Edge edge) { return !std::ranges::binary_search(named, edge); });
  }

  const Series series;
  const Filters filters;
  std::vector<Edge> roots;
  std::vector<char> rings;
};

class CoreRule final : public branch::Rule {
 public:
  explicit CoreRule(const Request& request)
      : request_(request),
        series_(request.series),
        graph_(series_.graph),
        matcher_(series_),
        states_(graph_.edges(), State::bad),
        uses_(graph_.nodes()),
        seen_(graph_.edges()),
        reached_(graph_.nodes()),
        counts_(series_.most.size()),
        levels_(1) {
    for (Edge edge : series_.usable) states_[edge] = State::open;
  }

  std::optional<Element> next(Sink* sink) override {
    Level& level = levels_.back();
    if (level.last) return std::nullopt;
    if (level.choice != kNoChoice) {
      states_[level.choice] = level.failed ? State::bad : State::excluded;
      passed_.push_back(level.choice);
    }
    level.failed = false;
    const auto lost = [&](Element edge) { return states_[edge] > State::included; };
    if (std::ranges::any_of(request_.filters.contains_all, lost)) return std::nullopt;
    if (set_.empty()) {
      if (passed_.size() == request_.roots.size()) return std::nullopt;
      return level.choice = request_.roots[passed_.size()];
    }
    if (sink && !promising(sink->min_size())) return std::nullopt;
    level.choice = pick();
    level.last = level.choice == kNoChoice;
    return level.last ? set_.front() : level.choice;
  }

  bool descend(Sink* sink) override {
    Level& level = levels_.back();
    if (level.last) return sink && offer(*sink), false;
    if (sink && set_.size() >= sink->max_size()) return false;
    const std::optional<bool> good = can_add(level.choice);
    if (!good || !*good) return level.failed = good.has_value(), false;

    const Arc& arc = graph_.edge(level.choice);
    states_[arc.edge] = State::included;
    set_.push_back(arc.edge);
    levels_.push_back({.rim = rim_.size(), .passed = passed_.size()});
    for (Node end : {arc.tail, arc.head}) {
      if (uses_[end]++ > 0) continue;
      for (const Arc& next : graph_.arcs(end)) {
        if (states_[next.edge] == State::open && uses_[next.head] == 0) rim_.push_back(next.edge);
      }
      work += graph_.arcs(end).size();
    }
    return true;
  }

  void climb() override {
    for (; passed_.size() > levels_.back().passed; passed_.pop_back())
      states_[passed_.back()] = State::open;
    rim_.resize(levels_.back().rim);
    levels_.pop_back();
    const Arc& arc = graph_.edge(set_.back());
    --uses_[arc.tail], --uses_[arc.head];
    states_[arc.edge] = State::open;
    set_.pop_back();
  }

 private:
  static constexpr Edge kNoChoice = ~Edge{0};

  // A bad edge is an excluded one that is known not to fit.
  enum class State : char { open, included, excluded, bad };

  struct Level {
    std::size_t rim = 0, passed = 0;  // the lengths of those lists before it
    Edge choice = kNoChoice;
    bool failed = false, last = false;
  };

  Edge pick() {
    work += rim_.size();
    Edge chain = kNoChoice;
    for (auto edge = rim_.rbegin(); edge != rim_.rend(); ++edge) {
      if (states_[*edge] != State::open) continue;
      if (!series_.complete_rings || request_.rings[*edge]) return *edge;
      if (chain == kNoChoice) chain = *edge;
    }
    return chain;
  }

  // Nothing if the rule has paused.
  std::optional<bool> can_add(Edge edge) {
    if (!asking_) {
      set_.push_back(edge);
      matcher_.ask(set_);
      set_.pop_back();
    }
    const std::optional<bool> answer = matcher_.answer();
    work += std::exchange(matcher_.work, 0);
    paused = asking_ = !answer;
    return answer;
  }

  // With complete rings any good set is offered: only the largest are kept, and those are maximal.
  bool offer(Sink& sink) {
    if (!asking_) checked_ = 0;
    if (!sink.wants_size(set_.size())) return asking_ = false;
    if (series_.complete_rings) {
      if (!promising(0)) return false;
    } else {
      for (; checked_ < passed_.size(); ++checked_) {
        const Arc& arc = graph_.edge(passed_[passed_.size() - 1 - checked_]);
        if (states_[arc.edge] == State::bad || uses_[arc.tail] + uses_[arc.head] == 0) continue;
        if (can_add(arc.edge) != false) return false;
      }
    }
    return sink.emit<Edge>(set_), true;
  }

  // Whether the set can still complete its rings, and grow to this size.
  bool promising(std::uint64_t size) {
    if (series_.complete_rings) {
      allowed_.resize(states_.size());
      for (Edge edge = 0; edge < states_.size(); ++edge)
        allowed_[edge] = request_.rings[edge] && states_[edge] <= State::included;
      allowed_ = pairs::ring_edges(graph_, allowed_);
      work += 16 * states_.size();
      if (std::ranges::any_of(set_, [&](Edge edge) { return is_broken(edge); })) return false;
    }
    if (set_.size() >= size) return true;
    std::ranges::fill(counts_, 0);
    seen_.clear();
    reached_.clear();
    queue_.assign(1, graph_.edge(set_.back()).tail);
    reached_.set(queue_[0]);
    std::uint64_t total = 0;
    for (std::size_t at = 0; at < queue_.size() && total < size; ++at) {
      for (const Arc& arc : graph_.arcs(queue_[at])) {
        if (states_[arc.edge] > State::included || is_broken(arc.edge)) continue;
        if (!seen_.insert(arc.edge)) continue;
        const std::uint32_t kind = series_.kinds[arc.edge];
        total += counts_[kind]++ < series_.most[kind];
        if (reached_.insert(arc.head)) queue_.push_back(arc.head);
      }
      work += 4 * graph_.arcs(queue_[at]).size();
    }
    return total >= size;
  }

  bool is_broken(Edge edge) const {
    return series_.complete_rings && request_.rings[edge] && !allowed_[edge];
  }

  const Request& request_;
  const Series& series_;
  const LabelledGraph& graph_;
  Matcher matcher_;
  std::vector<State> states_;
  std::vector<std::uint32_t> uses_;  // by node, its edges in the set
  Marks seen_, reached_;
  std::vector<std::uint32_t> counts_;
  std::vector<Level> levels_;
  std::vector<Edge> set_, rim_, passed_;
  std::vector<Node> queue_;
  std::vector<char> allowed_;
  bool asking_ = false;
  std::size_t checked_ = 0;
};

// The walk's first descent is as good a start as any.
struct CoreSearch final : branch::SearchOf<CoreRule, Request> {
  using SearchOf::SearchOf;
  void greedy(Budget&, Sink&) const override {}
};

const Registration entry("common_core", "branch/1",
                         [](const Problem& problem) -> std::unique_ptr<Search> {
                           return std::make_unique<CoreSearch>(problem);
                         });

}  // namespace
}  // namespace maxenum::cores
