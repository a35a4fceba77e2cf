#include "pairs/distinct/least_mapping.hpp"

namespace maxenum::pairs {
namespace {

constexpr std::uint32_t kFar = std::numeric_limits<std::uint32_t>::max();

}  // namespace

LeastMapping::LeastMapping(const GraphPairs& system, Elements contains_all, Elements contains_any)
    : system_(system),
      contains_all_(std::move(contains_all)),
      contains_any_(std::move(contains_any)),
      match_(system) {}

bool LeastMapping::operator()(std::span<const Element> mapping) {
  match_.load(mapping);
  if (contains_any_.empty()) return !lesser_exists({});
  return std::ranges::none_of(contains_any_,
                              [&](const Element& one) { return lesser_exists({&one, 1}); });
}

// A lesser mapping agrees with this one up to some place, and has a lesser image there.
bool LeastMapping::lesser_exists(std::span<const Element> also_required) {
  targets_.assign(match_.size(), kOpen);
  hit_.assign(match_.size(), false);
  const auto pinned = [&](Element element) { return pin(element); };
  if (!std::ranges::all_of(also_required, pinned)) return false;
  if (!std::ranges::all_of(contains_all_, pinned)) return false;

  for (Place place = 0; place < match_.size(); ++place) {
    if (targets_[place] == place) continue;
    if (targets_[place] != kOpen)
      return new_image(place) < match_.image(place) && can_finish(place);
    for (Place target : match_.lookalikes(place)) {
      if (match_.image(target) >= match_.image(place) || !send(place, target)) continue;
      if (can_finish(place)) return true;
      recall(place);
    }
    if (!send(place, place)) return false;
  }
  return false;
}

bool LeastMapping::pin(Element element) {
  const auto [left, right] = system_.piece(element);
  Place places[2];
  for (int end : {0, 1}) {
    const Place place = places[end] = match_.place_of_node(left[end]);
    const Place target = match_.place_of_image(right[end]);
    if (place == Match::kOutside || target == Match::kOutside) return false;
    if (targets_[place] != target && (targets_[place] != kOpen || !send(place, target)))
      return false;
  }
  return system_.induced() || match_.between(places[0], places[1]) != kNoEdge;
}

// Backtracks over the open places. Starting where the mapping changed meets most failures at once.
bool LeastMapping::can_finish(Place changed) {
  from_target_.assign(match_.size(), kFar);
  measure(targets_[changed], from_target_, steps_);
  from_place_.assign(match_.size(), kFar);
  steps_.clear();
  measure(changed, from_place_, steps_);
  auto listed = from_place_;
  for (Place place = 0; place < match_.size(); ++place) {
    if (targets_[place] != kOpen && from_place_[place] != from_target_[targets_[place]])
      return false;
    if (listed[place] == kFar) measure(place, listed, steps_);
  }
  std::erase_if(steps_, [&](const Step& step) { return targets_[step.place] != kOpen; });

  for (std::size_t done = 0; done < steps_.size();) {
    if (send_to_next(steps_[done])) {
      ++done;
      continue;
    }
    if (done == 0) return false;
    steps_[done].tried = 0;
    recall(steps_[--done].place);
  }
  return true;
}

// Tries staying put first: far from the change, that is nearly always right.
bool LeastMapping::send_to_next(Step& step) {
  const auto attempt = [&](Place target) {
    return from_place_[step.place] == from_target_[target] && send(step.place, target);
  };
  if (step.tried == 0 && (++step.tried, attempt(step.place))) return true;
  const bool anchored = step.anchor != kOpen;
  const auto beside =
      anchored ? match_.bonds(targets_[step.anchor]) : std::span<const Match::Bond>();
  const auto alike = match_.lookalikes(step.place);
  while (step.tried <= (anchored ? beside.size() : alike.size())) {
    const Place target = anchored ? beside[step.tried - 1].to : alike[step.tried - 1];
    ++step.tried;
    if (target != step.place && attempt(target)) return true;
  }
  return false;
}

// Appends the origin's component to `order`, breadth first.
void LeastMapping::measure(Place origin, std::vector<std::uint32_t>& distances,
                           std::vector<Step>& order) const {
  distances[origin] = 0;
  order.push_back({origin, kOpen});
  for (std::size_t at = order.size() - 1; at < order.size(); ++at) {
    const Place place = order[at].place;
    for (const Match::Bond& bond : match_.bonds(place)) {
      if (distances[bond.to] != kFar) continue;
      distances[bond.to] = distances[place] + 1;
      order.push_back({bond.to, place});
    }
  }
}

// Extends the symmetry, unless that breaks an edge or lets the mapping grow. What is not beside the
// match can be added to all of its mappings or to none, so looking beside each place is enough.
bool LeastMapping::send(Place place, Place target) {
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

void LeastMapping::recall(Place place) {
  hit_[targets_[place]] = false;
  targets_[place] = kOpen;
}

bool LeastMapping::node_addable_beside(Place place) const {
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

bool LeastMapping::edge_addable_beside(Place place) const {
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
