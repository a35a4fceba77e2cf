// Two small labelled graphs as sets of edges, numbered as in their layouts.
#pragma once

#include "base/cursor.hpp"
#include "searches/pairs/domain.hpp"
#include "searches/pairs/edges/layout.hpp"

namespace maxenum::pairs::edges {

template <class Set>
struct EdgeGraph : Layout {
  EdgeGraph(const LabelledGraph& whole, Layout layout)
      : Layout(std::move(layout)),
        graph(whole),
        all(Set::below(edges.size())),
        incident(whole.nodes()),
        adjacent(edges.size()),
        end_nodes(edges.size()) {
    for (unsigned edge : all) {
      rings.assign(edge, edges[edge].in_ring);
      for (Node end : edges[edge].ends) {
        incident[end].insert(edge);
        end_nodes[edge].insert(end);
      }
    }
    for (unsigned edge : all) adjacent[edge] = spread(incident.data(), end_nodes[edge]);
    groups_.reserve(2 * edges.size());
    starts_.reserve(whole.nodes() + 1);
    starts_.push_back(0);
    for (Node node = 0; node < whole.nodes(); ++node) {
      for (unsigned edge : incident[node]) {
        const auto group = std::ranges::lower_bound(groups_.begin() + starts_.back(), groups_.end(),
                                                    edges[edge].kind, {}, &Group<Set>::labels);
        if (group != groups_.end() && group->labels == edges[edge].kind) {
          group->items.insert(edge);
        } else {
          groups_.insert(group, {edges[edge].kind, Set::only(edge)});
        }
      }
      starts_.push_back(groups_.size());
    }
  }

  // A node's edges by kind.
  std::span<const Group<Set>> groups(Node node) const {
    return {groups_.data() + starts_[node], groups_.data() + starts_[node + 1]};
  }

  const LabelledGraph& graph;
  Set all, rings;
  std::vector<Set> incident;   // by node
  std::vector<Set> adjacent;   // by edge, which is among them
  std::vector<Set> end_nodes;  // by edge

 private:
  std::vector<Group<Set>> groups_;
  std::vector<std::uint32_t> starts_;
};

// An edge of each graph. ends[0] of the left goes to ends[flipped] of the right.
struct Pair {
  unsigned left = 0, right = 0;
  bool flipped = false;
};

template <class Set>
struct EdgeGraphs {
  EdgeGraphs(const LabelledGraph& one, const LabelledGraph& other, std::array<Layout, 2> layouts)
      : left(one, std::move(layouts[0])), right(other, std::move(layouts[1])) {
    for (auto [graph, side] :
         {std::pair(&left, &Domain<Set>::left), std::pair(&right, &Domain<Set>::right)}) {
      for (unsigned edge : graph->all) {
        const auto& [ends, kind, arc, in_ring] = graph->edges[edge];
        (at(kinds, kind).*side).insert(edge);
        for (Node end : ends) (at(labels, graph->graph.label(end)).*side).insert(end);
      }
    }
    std::erase_if(labels, [](const Domain<Set>& label) { return !label.left; });
  }

  // Whether the edge fits its partners either way round.
  bool is_symmetric(unsigned edge) const {
    const auto [tail, head] = left.edges[edge].ends;
    return left.graph.label(tail) == left.graph.label(head);
  }

  unsigned likeness(const Pair& pair) const {
    const auto &ends = left.edges[pair.left].ends, &images = right.edges[pair.right].ends;
    return edges::likeness(left.signatures[ends[0]], right.signatures[images[pair.flipped]]) +
           edges::likeness(left.signatures[ends[1]], right.signatures[images[!pair.flipped]]);
  }

  // As EdgePairs numbers it.
  Element element(const Pair& pair) const {
    const Arc& arc = left.graph.arcs()[left.edges[pair.left].arc];
    const std::uint32_t image = right.edges[pair.right].arc;
    const bool reversed = (arc.tail > arc.head) != pair.flipped;
    return Element{arc.edge} * right.graph.arcs().size() +
           (reversed ? right.graph.arcs()[image].reverse : image);
  }

  EdgeGraph<Set> left, right;
  std::vector<Domain<Set>> kinds;   // edges
  std::vector<Domain<Set>> labels;  // nodes

 private:
  static Domain<Set>& at(std::vector<Domain<Set>>& domains, std::size_t index) {
    if (index >= domains.size()) domains.resize(index + 1);
    return domains[index];
  }
};

}  // namespace maxenum::pairs::edges
