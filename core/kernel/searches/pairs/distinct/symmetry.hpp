// Part of a symmetry of a match, under which the mapping can still be maximal.
#pragma once

#include "searches/pairs/distinct/match.hpp"

namespace maxenum::pairs {

class Symmetry {
 public:
  using Place = Match::Place;
  static constexpr Place kOpen = Match::kOutside;

  Symmetry(const GraphPairs& system, const Match& match) : system_(system), match_(match) {}

  void clear();
  Place target(Place place) const { return targets_[place]; }
  // Whether the place has been sent elsewhere, and none has taken its room.
  bool vacant(Place place) const { return !hit_[place] && targets_[place] != kOpen; }

  // Extends the symmetry, unless that breaks an edge or lets the mapping grow.
  bool send(Place place, Place target);
  void recall(Place place);

  // Two tests that a move, just made, can be part of a whole symmetry.
  bool keeps_distances(Place moved);
  bool can_close_cycle(Place moved);

  // Appends the places that may be unable to stay put after this one's move.
  void list_disturbed(Place moved, std::vector<Place>& places) const;

 private:
  Node new_image(Place place) const { return match_.image(targets_[place]); }
  bool node_addable_beside(Place place) const;
  bool edge_addable_beside(Place place) const;
  void measure(Place origin, std::vector<std::uint32_t>& distances);

  const GraphPairs& system_;
  const Match& match_;
  std::vector<Place> targets_;
  std::vector<char> hit_;
  std::vector<std::uint32_t> from_place_, from_target_;
  std::vector<Place> queue_, unreached_;
};

}  // namespace maxenum::pairs
