// Where a directed graph can have cycles.
#pragma once

#include "base/graph.hpp"

namespace maxenum::properties {

// The arcs that are left after peeling off sources and sinks. No cycle uses another.
inline std::vector<Node> arcs_near_cycles(std::size_t nodes, std::span<const Node> ends) {
  std::vector<bool> peeled(nodes);
  for (auto direction : {Graph::Direction::forward, Graph::Direction::backward}) {
    const Graph graph(nodes, ends, direction);
    std::vector<Node> entering(nodes), sources;
    for (Node node = 0; node < nodes; ++node) {
      for (Node target : graph.neighbours(node)) ++entering[target];
    }
    for (Node node = 0; node < nodes; ++node) {
      if (entering[node] == 0) sources.push_back(node);
    }
    for (std::size_t head = 0; head < sources.size(); ++head) {
      peeled[sources[head]] = true;
      for (Node target : graph.neighbours(sources[head])) {
        if (--entering[target] == 0) sources.push_back(target);
      }
    }
  }
  std::vector<Node> kept;
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    if (!peeled[ends[i]] && !peeled[ends[i + 1]]) kept.insert(kept.end(), {ends[i], ends[i + 1]});
  }
  return kept;
}

}  // namespace maxenum::properties
