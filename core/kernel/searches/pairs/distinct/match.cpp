#include "searches/pairs/distinct/match.hpp"

#include <numeric>

namespace maxenum::pairs {
namespace {

// A collision only leaves two places alike that are not, which costs time and changes no answer.
std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ value >> 31) * 0x9e3779b97f4a7c15 + 1;
  return (value ^ value >> 29) * 0xbf58476d1ce4e5b9;
}

}  // namespace

Match::Match(const GraphPairs& system)
    : system_(system),
      node_places_(system.left.nodes(), kOutside),
      image_places_(system.right.nodes(), kOutside),
      bonds_(system.left.nodes()) {}

void Match::load(std::span<const Element> sorted_mapping) {
  for (Place place = 0; place < size(); ++place) {
    node_places_[node(place)] = image_places_[image(place)] = kOutside;
    bonds_[place].clear();
  }
  nodes_.clear();
  images_.clear();

  const auto join = [&](Place first, Place second, Label label) {
    bonds_[first].push_back({second, label});
    bonds_[second].push_back({first, label});
  };
  for (Element element : sorted_mapping) {
    const auto [left, right] = system_.piece(element);
    const Place first = add(left[0], right[0]), second = add(left[1], right[1]);
    if (first != second) {
      join(first, second, system_.left.between(left[0], left[1]));
      continue;
    }
    for (const Arc& arc : system_.left.arcs(left[0])) {
      if (node_places_[arc.head] != kOutside) join(first, node_places_[arc.head], arc.label);
    }
  }
  refine();
}

Label Match::between(Place first, Place second) const {
  if (bonds(first).size() > bonds(second).size()) std::swap(first, second);
  const auto found = std::ranges::find(bonds_[first], second, &Bond::to);
  return found == bonds_[first].end() ? kNoEdge : found->label;
}

Match::Place Match::add(Node node, Node image) {
  if (node_places_[node] == kOutside) {
    node_places_[node] = image_places_[image] = size();
    nodes_.push_back(node);
    images_.push_back(image);
  }
  return node_places_[node];
}

void Match::refine() {
  colours_.resize(size());
  next_colours_.resize(size());
  classes_.resize(size());
  by_colour_.resize(size());
  std::iota(by_colour_.begin(), by_colour_.end(), 0);
  for (Place place = 0; place < size(); ++place) colours_[place] = system_.left.label(node(place));

  // Grouping costs more than a round, so it is done ever more rarely.
  for (std::size_t classes = 0, rounds = 3;; rounds += rounds / 2) {
    for (std::size_t round = 0; round < rounds; ++round) {
      for (Place place = 0; place < size(); ++place) {
        std::uint64_t colour = colours_[place];
        for (const Bond& bond : bonds(place))
          colour += scramble(colours_[bond.to] * 31 + bond.label);
        next_colours_[place] = scramble(colour);
      }
      colours_.swap(next_colours_);
    }
    const std::size_t before = std::exchange(classes, group_by_colour());
    if (classes <= before || classes == size()) return;
  }
}

std::size_t Match::group_by_colour() {
  std::ranges::sort(by_colour_, {}, [&](Place place) { return std::pair(colours_[place], place); });
  std::size_t count = 0;
  for (Place begin = 0, end = 0; begin < size(); begin = end, ++count) {
    while (end < size() && colours_[by_colour_[end]] == colours_[by_colour_[begin]]) ++end;
    for (Place at = begin; at < end; ++at) classes_[by_colour_[at]] = {begin, end - begin};
  }
  return count;
}

}  // namespace maxenum::pairs
