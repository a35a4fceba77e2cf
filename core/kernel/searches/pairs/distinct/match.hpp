// One mapping, seen as the subgraph that it matches.
#pragma once

#include "searches/pairs/systems/graph_pairs.hpp"

namespace maxenum::pairs {

// Its nodes are called places, and are numbered as they first appear in the sorted mapping. Two
// mappings of the same sets therefore compare as their images do, place by place.
class Match {
 public:
  using Place = std::uint32_t;
  static constexpr Place kOutside = std::numeric_limits<Place>::max();

  struct Bond {
    Place to;
    Label label;
  };

  explicit Match(const GraphPairs& system);

  void load(std::span<const Element> sorted_mapping);

  Place size() const { return static_cast<Place>(nodes_.size()); }
  Node node(Place place) const { return nodes_[place]; }
  Node image(Place place) const { return images_[place]; }
  Place place_of_node(Node node) const { return node_places_[node]; }
  Place place_of_image(Node image) const { return image_places_[image]; }
  std::span<const Bond> bonds(Place place) const { return bonds_[place]; }
  Label between(Place first, Place second) const;

  // The places that colour refinement cannot tell from this one: all that a symmetry can send it
  // to.
  std::span<const Place> lookalikes(Place place) const {
    return std::span(by_colour_).subspan(classes_[place].begin, classes_[place].size);
  }
  bool alike(Place first, Place second) const {
    return classes_[first].begin == classes_[second].begin &&
           system_.left.label(node(first)) == system_.left.label(node(second));
  }

 private:
  struct Class {
    std::uint32_t begin;
    std::uint32_t size;
  };

  Place add(Node node, Node image);
  void refine();
  std::size_t group_by_colour();

  const GraphPairs& system_;
  std::vector<Node> nodes_;
  std::vector<Node> images_;
  std::vector<Place> node_places_;
  std::vector<Place> image_places_;
  std::vector<std::vector<Bond>> bonds_;
  std::vector<std::uint64_t> colours_;
  std::vector<std::uint64_t> next_colours_;
  std::vector<Place> by_colour_;
  std::vector<Class> classes_;
};

}  // namespace maxenum::pairs
