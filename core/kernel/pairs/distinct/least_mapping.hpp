// Decides `distinct` from a mapping alone.
//
// The other mappings of the same two sets are this one after a symmetry of the matched subgraph. So
// a mapping is kept unless some symmetry turns it into a lesser one that is still maximal and still
// passes the filters.
#pragma once

#include "pairs/distinct/match.hpp"

namespace maxenum::pairs {

class LeastMapping {
 public:
  LeastMapping(const GraphPairs& system, Elements contains_all, Elements contains_any);

  // The mapping is maximal, sorted, and passes the filters.
  bool operator()(std::span<const Element> mapping);

 private:
  using Place = Match::Place;
  static constexpr Place kOpen = Match::kOutside;

  // A place still to be sent, breadth first from the first that differs.
  struct Step {
    Place place;
    Place anchor;  // an earlier neighbour, or kOpen
    std::uint32_t tried = 0;
  };

  bool lesser_exists(std::span<const Element> also_required);
  bool pin(Element element);
  bool can_finish(Place changed);
  bool send_to_next(Step& step);
  void measure(Place origin, std::vector<std::uint32_t>& distances, std::vector<Step>& order) const;

  bool send(Place place, Place target);
  void recall(Place place);
  Node new_image(Place place) const { return match_.image(targets_[place]); }
  bool node_addable_beside(Place place) const;
  bool edge_addable_beside(Place place) const;

  const GraphPairs& system_;
  const Elements contains_all_;
  const Elements contains_any_;
  Match match_;
  std::vector<Place> targets_;  // the symmetry so far
  std::vector<char> hit_;
  std::vector<std::uint32_t> from_place_;
  std::vector<std::uint32_t> from_target_;
  std::vector<Step> steps_;
};

}  // namespace maxenum::pairs
