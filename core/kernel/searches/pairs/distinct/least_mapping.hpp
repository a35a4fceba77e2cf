// Decides `distinct` from a mapping alone.
//
// The other mappings of the same two sets are this one after a symmetry of the matched subgraph. So
// a mapping is kept unless some symmetry turns it into a lesser one that is still maximal and still
// passes the filters. Finding one can take exponential time, so the search can stop and go on.
#pragma once

#include <optional>

#include "base/search.hpp"
#include "searches/pairs/distinct/symmetry.hpp"

namespace maxenum::pairs {

class LeastMapping {
 public:
  // Which of contains_any is required, then how many targets each step has tried.
  using Position = std::vector<std::uint64_t>;

  LeastMapping(const GraphPairs& system, const Filters& filters)
      : system_(system), filters_(filters), match_(system), symmetry_(system, match_) {}

  // The mapping is maximal, sorted, and passes the filters. A position that is not one of its
  // search, the empty one included, stands for the start.
  void load(std::span<const Element> mapping, const Position& position);
  // Whether the mapping is the least, unless the budget runs out first.
  std::optional<bool> decide(Budget& budget);
  Position position() const;

 private:
  using Place = Match::Place;
  enum class Next { step, dead_end, lesser_mapping };

  // A lesser mapping agrees with this one up to some place, and has a lesser image there. Up to
  // that place the steps go in order. After it they go only where a move has disturbed something,
  // since all the rest can stay put.
  struct Step {
    Place place;
    bool past_the_change;
    std::size_t disturbed_done;
    std::size_t disturbed_size;
    std::uint64_t tried = 0;
  };

  std::size_t attempts() const { return std::max<std::size_t>(filters_.contains_any.size(), 1); }
  bool replay(const Position& position);
  Next begin_attempt();
  bool pin(Element element);
  Next add_step(Place from, bool past_the_change, std::size_t disturbed_done);
  Next add_step_after(const Step& step);
  bool send_to_next(Step& step);
  bool move(Place place, Place target, bool first_change);
  void undo(const Step& step);

  const GraphPairs& system_;
  const Filters& filters_;
  Match match_;
  Symmetry symmetry_;
  std::size_t attempt_ = 0;
  // Each step but the last has sent its place.
  std::vector<Step> steps_;
  std::vector<Place> disturbed_;
};

}  // namespace maxenum::pairs
