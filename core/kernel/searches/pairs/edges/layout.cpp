#include "searches/pairs/edges/layout.hpp"

#include <functional>
#include <utility>

#include "searches/pairs/rings.hpp"

namespace maxenum::pairs::edges {
namespace {

using Kind = std::array<Label, 3>;
constexpr std::uint32_t kNoKind = kNoEdge;

const Arc& from_lesser_label(const LabelledGraph& graph, std::uint32_t edge) {
  const Arc& arc = graph.edge(edge);
  return graph.label(arc.tail) <= graph.label(arc.head) ? arc : graph.arcs()[arc.reverse];
}

Kind kind_of(const LabelledGraph& graph, std::uint32_t edge) {
  const Arc& arc = from_lesser_label(graph, edge);
  return {graph.label(arc.tail), arc.label, graph.label(arc.head)};
}

// The kind of each edge of both graphs, or kNoKind if only one has it.
std::array<std::vector<std::uint32_t>, 2> shared_kinds(const LabelledGraph& left,
                                                       const LabelledGraph& right) {
  std::vector<Kind> seen;
  std::array kinds{std::vector(left.edges(), kNoKind), std::vector(right.edges(), kNoKind)};
  for (std::uint32_t edge = 0; edge < left.edges(); ++edge) {
    const Kind kind = kind_of(left, edge);
    kinds[0][edge] = std::ranges::find(seen, kind) - seen.begin();
    if (kinds[0][edge] == seen.size()) seen.push_back(kind);
  }
  std::vector numbers(seen.size() + 1, kNoKind);
  std::uint32_t shared = 0;
  for (std::uint32_t edge = 0; edge < right.edges(); ++edge) {
    const std::size_t place = std::ranges::find(seen, kind_of(right, edge)) - seen.begin();
    if (place < seen.size() && numbers[place] == kNoKind) numbers[place] = shared++;
    kinds[1][edge] = numbers[place];
  }
  for (std::uint32_t& kind : kinds[0]) kind = numbers[kind];
  return kinds;
}

std::vector<Signature> signatures(const LabelledGraph& graph) {
  constexpr unsigned kRadius = 6;
  const auto mix = [](std::uint64_t value) { return (value ^ value >> 29) * 0x9e3779b97f4a7c15; };
  std::vector<Signature> result(graph.nodes());
  std::vector<std::uint64_t> hashes(graph.nodes()), next(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) hashes[node] = mix(graph.label(node) + 1);
  for (unsigned radius = 0; radius < kRadius; ++radius, hashes.swap(next)) {
    next = hashes;
    for (const Arc& arc : graph.arcs()) next[arc.tail] += mix(mix(hashes[arc.head] + arc.label));
    for (Node node = 0; node < graph.nodes(); ++node)
      result[node] |= mix(next[node]) >> 56 << 8 * radius;
  }
  return result;
}

// The edges that have a kind, breadth first from the centre of each component, the largest first.
std::vector<std::uint32_t> outwards(const LabelledGraph& graph,
                                    const std::vector<std::uint32_t>& kinds) {
  std::vector<Node> queue, parents(graph.nodes()), visits(graph.nodes()), sizes(graph.nodes(), 1);
  Node visit = 0;
  const auto search = [&](Node start) {
    queue.assign(1, start);
    visits[start] = ++visit;
    for (std::size_t at = 0; at < queue.size(); ++at) {
      for (const Arc& arc : graph.arcs(queue[at])) {
        if (kinds[arc.edge] == kNoKind || visits[arc.head] == visit) continue;
        visits[arc.head] = visit;
        parents[arc.head] = arc.tail;
        queue.push_back(arc.head);
      }
    }
  };
  std::vector<std::pair<std::size_t, Node>> centres;
  for (Node start = 0; start < graph.nodes(); ++start) {
    if (visits[start] != 0) continue;
    search(start);
    // The centroid of the tree of this search.
    auto node = queue.rbegin();
    for (; 2 * sizes[*node] <= queue.size(); ++node) sizes[parents[*node]] += sizes[*node];
    if (queue.size() > 1) centres.emplace_back(queue.size(), *node);
  }
  std::ranges::sort(centres, std::greater());

  std::vector<std::uint32_t> order;
  std::vector<char> listed(graph.edges());
  for (const auto& [size, centre] : centres) {
    search(centre);
    for (Node node : queue) {
      for (const Arc& arc : graph.arcs(node)) {
        if (kinds[arc.edge] != kNoKind && !std::exchange(listed[arc.edge], true))
          order.push_back(arc.edge);
      }
    }
  }
  return order;
}

Layout layout(const LabelledGraph& graph, const std::vector<std::uint32_t>& kinds,
              std::span<const std::uint32_t> first) {
  std::vector<std::uint32_t> order = outwards(graph, kinds);
  if (!first.empty()) {
    std::ranges::stable_partition(
        order, [&](std::uint32_t edge) { return std::ranges::binary_search(first, edge); });
  }
  const std::vector<char> rings = ring_edges(graph);
  Layout result{{}, signatures(graph)};
  result.edges.reserve(order.size());
  for (std::uint32_t edge : order) {
    const Arc& arc = from_lesser_label(graph, edge);
    result.edges.push_back(
        {{arc.tail, arc.head}, kinds[edge], graph.number(arc), bool(rings[edge])});
  }
  return result;
}

}  // namespace

std::array<Layout, 2> lay_out(const LabelledGraph& left, const LabelledGraph& right,
                              std::span<const std::uint32_t> first) {
  const auto kinds = shared_kinds(left, right);
  return {layout(left, kinds[0], first), layout(right, kinds[1], {})};
}

}  // namespace maxenum::pairs::edges
