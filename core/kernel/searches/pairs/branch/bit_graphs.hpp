// Two small labelled graphs as rows of bits.
#pragma once

#include <map>
#include <utility>

#include "searches/pairs/bits.hpp"
#include "searches/pairs/systems/node_pairs.hpp"

namespace maxenum::pairs {

// Nodes of the two graphs, of which any on the left could be matched with any on the right.
template <class Set>
struct Domain {
  Set left;
  Set right;
};

template <class Set>
struct BitGraph {
  // A node's neighbours with one label, over edges with one label.
  struct Group {
    std::uint64_t labels;
    Set nodes;
  };

  explicit BitGraph(const LabelledGraph& graph) : adjacent(graph.nodes()), groups(graph.nodes()) {
    for (Node node = 0; node < graph.nodes(); ++node) {
      std::map<std::uint64_t, Set> grouped;
      for (const Arc& arc : graph.arcs(node)) {
        adjacent[node].set(arc.head);
        grouped[std::uint64_t{arc.label} << 32 | graph.label(arc.head)].set(arc.head);
      }
      for (const auto& [labels, nodes] : grouped) groups[node].push_back({labels, nodes});
    }
  }

  // The nearest of the goals that the node can reach through open nodes, and how far they are.
  std::pair<Set, unsigned> nearest(Node node, const Set& goals, Set open) const {
    Set layer = adjacent[node];
    for (unsigned distance = 1; layer; ++distance) {
      if (layer & goals) return {layer & goals, distance};
      layer &= open;
      open -= layer;
      layer = spread(adjacent.data(), layer);
    }
    return {};
  }

  // The open nodes that can be reached from the starts.
  Set reach(Set layer, const Set& open) const {
    Set reached;
    while ((layer = (spread(adjacent.data(), layer) & open) - reached)) reached |= layer;
    return reached;
  }

  std::vector<Set> adjacent;
  std::vector<std::vector<Group>> groups;  // by ascending labels
};

template <class Set>
struct BitGraphs {
  explicit BitGraphs(const NodePairs& system) : left(system.left), right(system.right) {
    // In the order of their first nodes, so that nothing depends on how labels are numbered.
    Set done;
    for (Node first = 0; first < system.left.nodes(); ++first) {
      if (done.test(first)) continue;
      const Label label = system.left.label(first);
      const Domain<Set> kind{labelled(system.left, label), labelled(system.right, label)};
      done |= kind.left;
      if (kind.right) kinds.push_back(kind);
    }
  }

  // Calls visit(lefts, rights) for the neighbours of two nodes that have the same labels.
  void each_group_pair(Node node, Node partner, auto visit) const {
    auto lefts = left.groups[node].begin(), rights = right.groups[partner].begin();
    while (lefts != left.groups[node].end() && rights != right.groups[partner].end()) {
      const auto left_labels = lefts->labels, right_labels = rights->labels;
      if (left_labels == right_labels) visit(lefts->nodes, rights->nodes);
      lefts += left_labels <= right_labels;
      rights += right_labels <= left_labels;
    }
  }

  BitGraph<Set> left;
  BitGraph<Set> right;
  std::vector<Domain<Set>> kinds;  // one for each label that both graphs have

 private:
  static Set labelled(const LabelledGraph& graph, Label label) {
    Set nodes;
    for (Node node = 0; node < graph.nodes(); ++node) {
      if (graph.label(node) == label) nodes.set(node);
    }
    return nodes;
  }
};

}  // namespace maxenum::pairs
