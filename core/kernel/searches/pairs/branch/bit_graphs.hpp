// Two small labelled graphs as rows of bits.
#pragma once

#include <map>
#include <utility>

#include "searches/pairs/domain.hpp"
#include "searches/pairs/systems/node_pairs.hpp"

namespace maxenum::pairs {

template <class Set>
struct BitGraph {
  explicit BitGraph(const LabelledGraph& graph) : adjacent(graph.nodes()), groups(graph.nodes()) {
    for (Node node = 0; node < graph.nodes(); ++node) {
      std::map<std::uint64_t, Set> grouped;
      for (const Arc& arc : graph.arcs(node)) {
        adjacent[node].insert(arc.head);
        grouped[std::uint64_t{arc.label} << 32 | graph.label(arc.head)].insert(arc.head);
      }
      for (const auto& [labels, nodes] : grouped) groups[node].push_back({labels, nodes});
    }
  }

  std::pair<Set, unsigned> nearest(Node node, const Set& goals, const Set& open) const {
    return pairs::nearest(adjacent.data(), adjacent[node], goals, open);
  }

  std::vector<Set> adjacent;
  // A node's neighbours, by their own label and that of the edge, ascending.
  std::vector<std::vector<Group<Set>>> groups;
};

template <class Set>
struct BitGraphs {
  explicit BitGraphs(const NodePairs& system) : left(system.left), right(system.right) {
    // In the order of their first nodes, so that nothing depends on how labels are numbered.
    Set done;
    for (Node first = 0; first < system.left.nodes(); ++first) {
      if (done.has(first)) continue;
      const Label label = system.left.label(first);
      const Domain<Set> kind{labelled(system.left, label), labelled(system.right, label)};
      done |= kind.left;
      if (kind.right) kinds.push_back(kind);
    }
  }

  // Calls visit(lefts, rights) for the neighbours of two nodes that have the same labels.
  void each_group_pair(Node node, Node partner, auto visit) const {
    pairs::each_group_pair(left.groups[node], right.groups[partner], visit);
  }

  BitGraph<Set> left;
  BitGraph<Set> right;
  std::vector<Domain<Set>> kinds;  // one for each label that both graphs have

 private:
  static Set labelled(const LabelledGraph& graph, Label label) {
    Set nodes;
    for (Node node = 0; node < graph.nodes(); ++node) {
      if (graph.label(node) == label) nodes.insert(node);
    }
    return nodes;
  }
};

}  // namespace maxenum::pairs
