#include "searches/pairs/distinct/least_mapping.hpp"

namespace maxenum::pairs {
namespace {

// An ordinary decision is over before this many steps, and so never shows in a checkpoint.
constexpr unsigned kStepsBetweenStops = 256;

}  // namespace

void LeastMapping::load(std::span<const Element> mapping, const Position& position) {
  match_.load(mapping);
  if (replay(position)) return;
  attempt_ = 0;
  steps_.clear();
}

std::optional<bool> LeastMapping::decide(Budget& budget) {
  for (unsigned done = 1; attempt_ < attempts(); ++done) {
    Next next = Next::dead_end;
    if (steps_.empty()) {
      next = begin_attempt();
    } else if (send_to_next(steps_.back())) {
      next = add_step_after(steps_.back());
    } else {
      steps_.pop_back();
    }
    if (next == Next::lesser_mapping) return false;
    if (next == Next::dead_end) steps_.empty() ? void(++attempt_) : undo(steps_.back());
    if (done % kStepsBetweenStops == 0 && budget.spent(64 * kStepsBetweenStops))
      return std::nullopt;
  }
  return true;
}

LeastMapping::Position LeastMapping::position() const {
  Position position{attempt_};
  for (const Step& step : steps_) position.push_back(step.tried);
  return position;
}

bool LeastMapping::replay(const Position& position) {
  steps_.clear();
  if (position.empty() || position[0] > attempts()) return false;
  attempt_ = position[0];
  if (position.size() == 1) return true;
  if (attempt_ == attempts() || begin_attempt() != Next::step) return false;
  for (std::size_t at = 1; at + 1 < position.size(); ++at) {
    steps_.back().tried = position[at] - 1;
    if (!send_to_next(steps_.back()) || steps_.back().tried != position[at]) return false;
    if (add_step_after(steps_.back()) != Next::step) return false;
  }
  steps_.back().tried = position.back();
  return true;
}

LeastMapping::Next LeastMapping::begin_attempt() {
  symmetry_.clear();
  disturbed_.clear();
  if (!filters_.contains_any.empty() && !pin(filters_.contains_any[attempt_]))
    return Next::dead_end;
  for (Element element : filters_.contains_all) {
    if (!pin(element)) return Next::dead_end;
  }
  return add_step(0, false, 0);
}

bool LeastMapping::pin(Element element) {
  const auto [left, right] = system_.piece(element);
  std::array<Place, 2> places;
  for (int end : {0, 1}) {
    const Place place = places[end] = match_.place_of_node(left[end]);
    const Place target = match_.place_of_image(right[end]);
    if (place == Match::kOutside || target == Match::kOutside) return false;
    if (symmetry_.target(place) == target) continue;
    if (symmetry_.target(place) != Symmetry::kOpen || !move(place, target, true)) return false;
  }
  return system_.induced() || match_.between(places[0], places[1]) != kNoEdge;
}

LeastMapping::Next LeastMapping::add_step_after(const Step& step) {
  const bool changed = step.past_the_change || symmetry_.target(step.place) != step.place;
  return add_step(step.place + 1, changed, step.disturbed_done);
}

LeastMapping::Next LeastMapping::add_step(Place from, bool past_the_change, std::size_t done) {
  const auto is_open = [&](Place place) { return symmetry_.target(place) == Symmetry::kOpen; };
  if (!past_the_change) {
    // A place that is like no other stays put, and needs a step only once a move disturbs it.
    const auto stays = [&](Place place) {
      return symmetry_.target(place) == place || match_.lookalikes(place).size() == 1;
    };
    while (from < match_.size() && stays(from)) ++from;
    if (from == match_.size()) return Next::dead_end;
    if (is_open(from)) {
      steps_.push_back({from, false, 0, disturbed_.size()});
      return Next::step;
    }
    if (match_.image(symmetry_.target(from)) > match_.image(from)) return Next::dead_end;
  }
  while (done < disturbed_.size() && !is_open(disturbed_[done])) ++done;
  if (done == disturbed_.size()) return Next::lesser_mapping;
  steps_.push_back({disturbed_[done], true, done, disturbed_.size()});
  return Next::step;
}

bool LeastMapping::send_to_next(Step& step) {
  const Place place = step.place;
  const auto rooms = match_.lookalikes(place);
  if (!step.past_the_change) {
    while (step.tried < rooms.size()) {
      const Place room = rooms[step.tried++];
      if (match_.image(room) < match_.image(place) && move(place, room, true)) return true;
    }
    return step.tried++ == rooms.size() && move(place, place, false);
  }
  // The less it disturbs, the sooner it is over: staying put, then a vacant room, then any other.
  if (step.tried == 0 && (++step.tried, move(place, place, false))) return true;
  while (step.tried <= 2 * rooms.size()) {
    const bool vacant = step.tried <= rooms.size();
    const Place room = rooms[(step.tried++ - 1) % rooms.size()];
    if (room != place && symmetry_.vacant(room) == vacant && move(place, room, false)) return true;
  }
  return false;
}

bool LeastMapping::move(Place place, Place target, bool first_change) {
  if (!symmetry_.send(place, target)) return false;
  if (target == place) return true;
  if (!symmetry_.can_close_cycle(place) || (first_change && !symmetry_.keeps_distances(place))) {
    symmetry_.recall(place);
    return false;
  }
  symmetry_.list_disturbed(place, disturbed_);
  return true;
}

void LeastMapping::undo(const Step& step) {
  symmetry_.recall(step.place);
  disturbed_.resize(step.disturbed_size);
}

}  // namespace maxenum::pairs
