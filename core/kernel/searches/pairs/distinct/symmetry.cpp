#include "searches/pairs/distinct/symmetry.hpp"

namespace maxenum::pairs {

void Symmetry::clear() {
  targets_.assign(match_.size(), kOpen);
  hit_.assign(match_.size(), false);
}

bool Symmetry::keeps_distances(Place moved) {
  measure(moved, from_place_);
  measure(targets_[moved], from_target_);
  for (Place place = 0; place < match_.size(); ++place) {
    if (targets_[place] != kOpen && from_place_[place] != from_target_[targets_[place]])
      return false;
  }
  return true;
}

void Symmetry::measure(Place origin, std::vector<std::uint32_t>& distances) {
  distances.assign(match_.size(), 0);
  distances[origin] = 1;
  queue_.assign(1, origin);
  for (std::size_t at = 0; at < queue_.size(); ++at) {
    for (const Match::Bond& bond : match_.bonds(queue_[at])) {
      if (distances[bond.to] != 0) continue;
      distances[bond.to] = distances[queue_[at]] + 1;
      queue_.push_back(bond.to);
    }
  }
}

// The place whose room was taken must take another's, and so on until one takes a vacant room. This
// is the search for an augmenting path, and spares trying the leaves of a hub in every order.
bool Symmetry::can_close_cycle(Place moved) {
  if (targets_[targets_[moved]] != kOpen) return true;
  const auto rooms = match_.lookalikes(moved);
  unreached_.clear();
  std::ranges::copy_if(rooms, std::back_inserter(unreached_),
                       [&](Place room) { return !hit_[room]; });
  std::ranges::partition(unreached_, [&](Place room) { return vacant(room); });
  queue_.assign(1, targets_[moved]);
  for (std::size_t at = 0; at < queue_.size(); ++at) {
    std::size_t left = 0;
    for (Place room : unreached_) {
      if (!send(queue_[at], room)) {
        unreached_[left++] = room;
        continue;
      }
      recall(queue_[at]);
      if (vacant(room)) return true;
      queue_.push_back(room);
    }
    unreached_.resize(left);
  }
  return false;
}

void Symmetry::list_disturbed(Place moved, std::vector<Place>& places) const {
  const auto disturb = [&](Node node) {
    const Place place = match_.place_of_node(node);
    if (place != Match::kOutside && targets_[place] == kOpen) places.push_back(place);
  };
  disturb(match_.node(targets_[moved]));
  for (const Arc& arc : system_.left.arcs(match_.node(moved))) {
    disturb(arc.head);
    if (!system_.induced() || match_.place_of_node(arc.head) != Match::kOutside) continue;
    for (const Arc& beyond : system_.left.arcs(arc.head)) disturb(beyond.head);
  }
}

// What is not beside the match can be added to all of its mappings or to none, so looking beside
// each place is enough.
bool Symmetry::send(Place place, Place target) {
  if (hit_[target] || !match_.alike(place, target)) return false;
  for (const auto& [to, label] : match_.bonds(place)) {
    if (targets_[to] != kOpen && match_.between(target, targets_[to]) != label) return false;
  }
  targets_[place] = target;
  hit_[target] = true;
  if (!(system_.induced() ? node_addable_beside(place) : edge_addable_beside(place))) return true;
  recall(place);
  return false;
}

void Symmetry::recall(Place place) {
  hit_[targets_[place]] = false;
  targets_[place] = kOpen;
}

bool Symmetry::node_addable_beside(Place place) const {
  const LabelledGraph &left = system_.left, &right = system_.right;
  const auto mirrors = [&](Node node, Node image) {
    std::ptrdiff_t matched = 0;
    for (const Arc& arc : left.arcs(node)) {
      const Place inside = match_.place_of_node(arc.head);
      if (inside == Match::kOutside) continue;
      if (targets_[inside] == kOpen || right.between(image, new_image(inside)) != arc.label) {
        return false;
      }
      ++matched;
    }
    return matched == std::ranges::count_if(right.arcs(image), [&](const Arc& arc) {
             return match_.place_of_image(arc.head) != Match::kOutside;
           });
  };
  for (const Arc& arc : left.arcs(match_.node(place))) {
    if (match_.place_of_node(arc.head) != Match::kOutside) continue;
    for (const Arc& onto : right.arcs(new_image(place))) {
      if (match_.place_of_image(onto.head) != Match::kOutside) continue;
      if (left.label(arc.head) == right.label(onto.head) && mirrors(arc.head, onto.head))
        return true;
    }
  }
  return false;
}

bool Symmetry::edge_addable_beside(Place place) const {
  const LabelledGraph &left = system_.left, &right = system_.right;
  return std::ranges::any_of(left.arcs(match_.node(place)), [&](const Arc& arc) {
    const Place inside = match_.place_of_node(arc.head);
    if (inside != Match::kOutside) {
      return targets_[inside] != kOpen && match_.between(place, inside) == kNoEdge &&
             right.between(new_image(place), new_image(inside)) == arc.label;
    }
    return std::ranges::any_of(right.arcs(new_image(place)), [&](const Arc& onto) {
      return match_.place_of_image(onto.head) == Match::kOutside && onto.label == arc.label &&
             right.label(onto.head) == left.label(arc.head);
    });
  });
}

}  // namespace maxenum::pairs
