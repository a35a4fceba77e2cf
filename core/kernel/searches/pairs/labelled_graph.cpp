#include "searches/pairs/labelled_graph.hpp"

#include <numeric>
#include <stdexcept>
#include <utility>

namespace maxenum::pairs {

LabelledGraph::LabelledGraph(std::span<const Label> node_labels, std::span<const Node> ends,
                             std::span<const Label> edge_labels)
    : labels_(node_labels.begin(), node_labels.end()),
      starts_(node_labels.size() + 1),
      arcs_(ends.size()),
      forward_(edge_labels.size()) {
  if (ends.size() != 2 * edge_labels.size()) throw std::invalid_argument("an edge has no label");
  std::pair<Node, Node> previous{};
  for (std::size_t at = 0; at < ends.size(); at += 2) {
    const std::pair edge{ends[at], ends[at + 1]};
    if (edge <= previous || edge.first >= edge.second || edge.second >= nodes()) {
      throw std::invalid_argument("the edges are not sorted pairs of nodes");
    }
    previous = edge;
    ++starts_[edge.first + 1];
    ++starts_[edge.second + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());

  // Sorted edges reach each node in the order of its neighbours.
  auto filled = starts_;
  for (std::uint32_t edge = 0; edge < edges(); ++edge) {
    const Node low = ends[2 * edge], high = ends[2 * edge + 1];
    const std::uint32_t up = filled[low]++, down = filled[high]++;
    arcs_[up] = {low, high, edge_labels[edge], edge, down};
    arcs_[down] = {high, low, edge_labels[edge], edge, up};
    forward_[edge] = up;
  }

  if (nodes() <= kMatrixNodes) {
    matrix_.assign(nodes() * nodes(), kNoEdge);
    for (const Arc& arc : arcs_) matrix_[arc.tail * nodes() + arc.head] = arc.label;
  }
}

}  // namespace maxenum::pairs
