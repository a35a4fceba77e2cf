// What the branching search for common edge subgraphs works out about two graphs beforehand.
//
// The order of the edges and the signatures are part of the stored order `branch/1`.
#pragma once

#include <array>
#include <bit>

#include "searches/pairs/labelled_graph.hpp"

namespace maxenum::pairs::edges {

// Byte r is a hash of a node's surroundings to a radius of r + 1, as in a Morgan fingerprint.
using Signature = std::uint64_t;

// The radius to which two nodes look alike.
inline unsigned likeness(Signature one, Signature other) {
  return std::countr_zero(one ^ other) / 8;
}

struct Layout {
  struct Edge {
    // With the lesser label first, so that edges of one kind agree end by end.
    std::array<Node, 2> ends;
    // Edges are of one kind when they have the same label, and so have their ends.
    std::uint32_t kind;
    std::uint32_t arc;  // the graph's arc from ends[0] to ends[1]
    bool in_ring;
  };

  // Only those of a kind that the other graph has, too.
  std::vector<Edge> edges;
  std::vector<Signature> signatures;
};

// The first graph's edges come in the order in which they are roots: `first`, and then each
// component from its centre outwards. So a root lies beside an earlier one, which rules out most of
// its partners at once, and what is left soon falls into pieces too small to matter.
std::array<Layout, 2> lay_out(const LabelledGraph& left, const LabelledGraph& right,
                              std::span<const std::uint32_t> first);

}  // namespace maxenum::pairs::edges
