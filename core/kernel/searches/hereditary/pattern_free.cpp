// Nodes that induce none of the patterns. Both functions look for copies that use one given node.
#include "searches/hereditary/search.hpp"
#include "searches/properties/patterns.hpp"

namespace maxenum::hereditary {
namespace {

using properties::Pattern;

template <class Sets>
class PatternFree {
  using Set = typename Sets::Set;

 public:
  PatternFree(const Rows<Set>&, const std::vector<Pattern>& patterns) : patterns_(patterns) {}

  std::uint64_t work = 0;

  bool add(State<Sets>& state, Node node) {
    start(node);
    return resume(state);
  }

  // Drops the one node that is not chosen of each copy that has only one.
  bool resume(State<Sets>& state) {
    for (unsigned steps = 0; steps < kStepsAtOnce; ++steps, work += 16) {
      if (!advance(state, true)) return true;
      const Place& last = places_[depth_];
      if (depth_ + 1 < patterns_[pattern_].size()) continue;
      if (last.outsider == 0) {
        state.drop(last.outside);
        --depth_;
      } else if (last.inside) {
        state.drop(Set::only(places_[depth_ = last.outsider].node));
      }
    }
    return false;
  }

  // The candidates that would each finish a copy, or else one of those in some copy.
  Options<Set> blockers(State<Sets>& state, Node node) {
    start(node);
    Set needed;
    bool complete = true;
    for (unsigned steps = 0; advance(state, false); ++steps, work += 16) {
      if (steps == kStepsAtOnce && !needed)
        return {Set(state.ready()), true, state.ready().count()};
      if (steps >= kStepsAtOnce || needed.count() > kMostBlockers) {
        complete = false;
        break;
      }
      const Place& last = places_[depth_];
      if (depth_ + 1 < patterns_[pattern_].size()) continue;
      if (last.outsider == 0) {
        needed |= last.outside;
        --depth_;
      } else if (last.inside || last.outside) {
        needed.insert(places_[depth_ = last.outsider].node);
      }
    }
    Options<Set> options = state.one_of(std::move(needed));
    if (complete) return options;
    if (!options.nodes) return {Set(state.ready()), true, state.ready().count()};
    return {std::move(options.nodes), false, options.width + 1};
  }

 private:
  static constexpr unsigned kStepsAtOnce = 4096, kMostBlockers = 4;

  // A node of the pattern, and those of the graph that may still take its place.
  struct Place {
    Node node;
    Set inside, outside;
    unsigned outsider;  // The first earlier place whose node is not chosen, or 0.
  };

  void start(Node node) {
    places_[0].node = node;
    pattern_ = -1;
    depth_ = 0;
  }

  // Opens the next place. False once there is none. The places from the last on are not entered.
  bool advance(const State<Sets>& state, bool one_outsider) {
    for (; depth_ > 0; --depth_) {
      Place& place = places_[depth_];
      if (depth_ + 1 == patterns_[pattern_].size()) continue;
      const bool inside = static_cast<bool>(place.inside);
      if (!inside && !place.outside) continue;
      place.node = inside ? place.inside.pop() : place.outside.pop();
      open(state, place.outsider || inside ? place.outsider : depth_, one_outsider);
      return true;
    }
    if (++pattern_ == patterns_.size()) return false;
    open(state, 0, one_outsider);
    return true;
  }

  void open(const State<Sets>& state, unsigned outsider, bool one_outsider) {
    const std::uint32_t adjacent = patterns_[pattern_][++depth_];
    Set fitting = adjacent ? state.links[places_[highest(adjacent)].node]
                           : Set(state.chosen) | Set(state.candidates) | Set(state.excluded);
    for (unsigned earlier = 0; earlier < depth_; ++earlier) {
      const Node node = places_[earlier].node;
      adjacent >> earlier& 1 ? fitting &= state.links[node] : fitting -= state.links[node];
      fitting.erase(node);
    }
    Place& place = places_[depth_];
    place.outsider = outsider;
    place.inside = fitting & state.chosen;
    place.outside = !one_outsider ? fitting & state.candidates
                    : outsider    ? Set()
                                  : fitting & state.open();
  }

  std::vector<Pattern> patterns_;
  std::array<Place, 32> places_;
  std::size_t pattern_ = 0;
  unsigned depth_ = 0;
};

std::unique_ptr<Search> pattern_free(const Problem& problem) {
  const bool connected = problem.number("connected");
  return node_search<PatternFree>(problem, connected, sparse_first,
                                  properties::rooted_patterns(problem));
}

const Registration entry("pattern_free", "branch/1", pattern_free);

}  // namespace
}  // namespace maxenum::hereditary
