// The tree of choices of any hereditary or connected hereditary property.
//
// A choice includes a candidate, and the choices after it exclude it. An excluded node must be
// blocked, that is, the chosen set must grow until the node can no longer join. The tree sees to
// that before anything else, so a branch without solutions ends early.
//
// A property is a class with two functions of the State:
//
//   add(state, node)       The node has been chosen. Drop every node that can no longer join.
//   blockers(state, node)  The Options that may lead to blocking an excluded node.
//
// It may also have `most(state)`, a bound on the size of a solution; `resume(state)`, if its `add`
// returns false to pause; and `kKeepsNearSets`, if its `add` sees to those.
#pragma once

#include "searches/hereditary/request.hpp"
#include "searches/hereditary/state.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::hereditary {

template <class Sets, class Property>
class HereditaryTree final : public branch::Rule {
  using Set = typename Sets::Set;

 public:
  HereditaryTree(const Request& request, const Rows<Set>& links, const Property& property)
      : request_(request),
        property_(property),
        state_(request.order.size(), links, request.connected, trail_),
        levels_(1) {
    if (request.impossible) return;
    Set all, excluded;
    for (Node node = 0; node < request.order.size(); ++node) all.insert(node);
    for (const Node node : request.excludes) excluded.insert(node);
    for (const Node node : request.contains_all) contains_all_.insert(node);
    for (const Node node : request.contains_any) contains_any_.insert(node);
    state_.candidates |= all - excluded;
    state_.excluded |= excluded;
  }

  std::optional<Element> next(Sink* sink) override {
    Level& level = levels_[depth_];
    if constexpr (Sets::kSparse) work += kSparseWork;
    if (level.choice != kNoNode) {
      if (level.options.complete && !level.options.nodes) return std::nullopt;
      exclude(level.choice);
      if (sink && !is_promising(*sink)) return std::nullopt;
    }
    if (!level.options.nodes && !(level.options = options()).nodes) return std::nullopt;
    return request_.order[level.choice = level.options.nodes.pop()];
  }

  bool descend(Sink* sink) override {
    if (!include(levels_[depth_])) return paused = true, false;
    if (!state_.ready()) {
      if (sink && !state_.unblocked()) emit(*sink);
    } else if (!sink || (state_.chosen.count() < sink->max_size() && is_promising(*sink))) {
      if (Options<Set> below = options(); below.nodes) {
        if (++depth_ == levels_.size()) levels_.emplace_back();
        levels_[depth_].options = std::move(below);
        levels_[depth_].choice = kNoNode;
        return true;
      }
    }
    state_.restore(levels_[depth_].before);
    return false;
  }

  void climb() override { state_.restore(levels_[--depth_].before); }

 private:
  // A step on a large graph may pass over all of it.
  static constexpr std::uint64_t kSparseWork = 8192;
  // Only so many excluded nodes are examined at a time. The others wait until those are blocked.
  static constexpr unsigned kMostExamined = 32;

  struct Level {
    Options<Set> options;
    Node choice = kNoNode;
    typename State<Sets>::Saved before;
  };

  void exclude(Node node) {
    state_.candidates.erase(node);
    state_.excluded.insert(node);
    if (!state_.near_candidates.has(node)) return;
    state_.near_candidates.erase(node);
    state_.near_excluded.insert(node);
  }

  // False if the property paused.
  bool include(Level& level) {
    const Node node = level.choice;
    if (!resuming_) {
      level.before = state_.save();
      state_.candidates.erase(node);
      state_.near_candidates.erase(node);
      state_.chosen.insert(node);
    }
    if constexpr (requires { property_.resume(state_); }) {
      resuming_ = !(resuming_ ? property_.resume(state_) : property_.add(state_, node));
      work += std::exchange(property_.work, 0);
      if (resuming_) return false;
    } else {
      property_.add(state_, node);
    }
    if (state_.connected && !requires { Property::kKeepsNearSets; }) {
      state_.near_candidates |= state_.links[node] & state_.candidates;
      state_.near_excluded |= state_.links[node] & state_.excluded;
    }
    return true;
  }

  Options<Set> options() {
    Options<Set> best;
    const auto consider = [&](Options<Set> options) {
      if (!best.nodes || !options.nodes || options.width < best.width) best = std::move(options);
      return !best.nodes;
    };
    if (contains_all_) {
      if (const Set missing = contains_all_ - state_.chosen) {
        if (missing - state_.candidates) return {};
        const Set ready = missing & state_.ready();
        best = state_.one_of(Set::only(ready ? ready.first() : missing.first()));
        if (best.complete || !best.nodes) return best;
      }
    }
    if (contains_any_ && !contains_any_.meets(state_.chosen)) {
      if (consider(state_.one_of(contains_any_ & state_.candidates))) return best;
    }
    unsigned examined = 0;
    for (const Node node : Set(state_.unblocked())) {
      if (consider(property_.blockers(state_, node))) return best;
      if constexpr (requires { property_.work; }) work += std::exchange(property_.work, 0);
      if ((best.complete && best.width == 1) || ++examined == kMostExamined) break;
    }
    if (best.nodes) return best;
    if (state_.ready()) return {Set::only(state_.ready().first())};
    return state_.chosen ? best : Options<Set>{Set(state_.candidates), true};
  }

  bool is_promising(const Sink& sink) {
    if (sink.min_size() > state_.chosen.count() + 1) {
      if (state_.chosen.count() + state_.candidates.count() < sink.min_size()) return false;
      if constexpr (requires { property_.most(state_); }) {
        if (property_.most(state_) < sink.min_size()) return false;
      }
    }
    if (request_.ceilings.empty()) return true;
    double most = 0;
    for (const Node node : Set(state_.chosen)) most += request_.ceilings[node];
    for (const Node node : Set(state_.candidates)) most += std::max(request_.ceilings[node], 0.0);
    return sink.wants_score(most);
  }

  void emit(Sink& sink) {
    const std::size_t size = state_.chosen.count();
    if (!sink.needs_elements() || !sink.wants_size(size)) return sink.tally(size);
    solution_.clear();
    for (const Node node : Set(state_.chosen)) solution_.push_back(request_.order[node]);
    sink.emit<Node>(solution_);
    work += 16 * size;
  }

  const Request& request_;
  Property property_;
  Trail trail_;
  State<Sets> state_;
  Set contains_all_, contains_any_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
  bool resuming_ = false;
  std::vector<Node> solution_;
};

}  // namespace maxenum::hereditary
