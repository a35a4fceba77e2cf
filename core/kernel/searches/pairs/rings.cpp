#include "searches/pairs/rings.hpp"

namespace maxenum::pairs {

// Tarjan's search for bridges.
std::vector<char> ring_edges(const LabelledGraph& graph, const std::vector<char>& within) {
  struct Visit {
    Node node;
    std::uint32_t via;
    std::span<const Arc> rest;
  };
  struct Depths {
    Node own = 0, least_reached = 0;
  };
  std::vector<char> rings = within.empty() ? std::vector<char>(graph.edges(), true) : within;
  std::vector<Depths> depths(graph.nodes());
  std::vector<Visit> path;
  const auto enter = [&](Node node, std::uint32_t via) {
    path.push_back({node, via, graph.arcs(node)});
    depths[node].own = depths[node].least_reached = static_cast<Node>(path.size());
  };
  for (Node root = 0; root < graph.nodes(); ++root) {
    if (depths[root].own == 0) enter(root, kNoEdge);
    while (!path.empty()) {
      auto& [node, via, rest] = path.back();
      Node& least = depths[node].least_reached;
      if (!rest.empty()) {
        const Arc& arc = rest.front();
        rest = rest.subspan(1);
        if (arc.edge == via || !rings[arc.edge]) continue;
        if (depths[arc.head].own == 0) {
          enter(arc.head, arc.edge);
        } else {
          least = std::min(least, depths[arc.head].own);
        }
        continue;
      }
      if (via != kNoEdge) {
        rings[via] = least < depths[node].own;
        Node& above = depths[path[path.size() - 2].node].least_reached;
        above = std::min(above, least);
      }
      path.pop_back();
    }
  }
  return rings;
}

LabelledGraph with_ring_labels(const LabelledGraph& graph) {
  const std::vector<char> rings = ring_edges(graph);
  std::vector<Label> node_labels(graph.nodes()), edge_labels;
  std::vector<Node> ends;
  for (Node node = 0; node < graph.nodes(); ++node) node_labels[node] = 2 * graph.label(node);
  for (std::uint32_t number = 0; number < graph.edges(); ++number) {
    const Arc& edge = graph.edge(number);
    edge_labels.push_back(2 * edge.label + rings[number]);
    for (Node end : {edge.tail, edge.head}) {
      ends.push_back(end);
      node_labels[end] |= rings[number];
    }
  }
  return {node_labels, ends, edge_labels};
}

}  // namespace maxenum::pairs
