// A labelled graph, and the series of graphs in which its cores must occur.
#pragma once

#include "base/registry.hpp"
#include "searches/pairs/labelled_graph.hpp"

namespace maxenum::cores {

using pairs::Arc;
using pairs::Label;
using pairs::LabelledGraph;
using Edge = std::uint32_t;

struct Series {
  explicit Series(const Problem& problem);

  std::size_t members() const { return starts.size() - 1; }

  const bool complete_rings;
  const LabelledGraph graph;
  // The members side by side. Member i has the nodes from starts[i] to below starts[i + 1].
  const LabelledGraph all;
  const std::vector<Node> starts;
  // In how many members a core must occur.
  const std::size_t needed;

  // Edges are of one kind when they have the same label, and so have their ends.
  std::vector<std::uint32_t> kinds;
  // By kind: the most edges of it that a core can have.
  std::vector<std::uint32_t> most;
  // The edges that are cores by themselves, ascending.
  std::vector<Edge> usable;
};

}  // namespace maxenum::cores
