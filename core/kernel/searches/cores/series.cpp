#include "searches/cores/series.hpp"

#include <array>
#include <functional>
#include <map>

#include "searches/pairs/rings.hpp"

namespace maxenum::cores {
namespace {

LabelledGraph labelled(const Problem& problem, const std::string& prefix,
                       std::span<const Node> ends) {
  LabelledGraph graph(problem.array(prefix + "node_labels"), ends,
                      problem.array(prefix + "edge_labels"));
  return problem.number("complete_rings") ? pairs::with_ring_labels(graph) : graph;
}

std::array<Label, 3> kind_of(const LabelledGraph& graph, Edge edge) {
  const Arc& arc = graph.edge(edge);
  const Label tail = graph.label(arc.tail), head = graph.label(arc.head);
  return {std::min(tail, head), std::max(tail, head), arc.label};
}

}  // namespace

Series::Series(const Problem& problem)
    : complete_rings(problem.number("complete_rings")),
      graph(labelled(problem, "", problem.ends)),
      all(labelled(problem, "other_", problem.array("other_ends"))),
      starts(problem.array("starts").begin(), problem.array("starts").end()),
      needed(problem.number("needed")) {
  std::map<std::array<Label, 3>, std::uint32_t> numbers;
  for (Edge edge = 0; edge < graph.edges(); ++edge)
    kinds.push_back(numbers.emplace(kind_of(graph, edge), numbers.size()).first->second);

  // For each kind, its count in each member that has it.
  std::vector<std::vector<std::uint32_t>> counts(numbers.size());
  std::vector<std::size_t> last_member(numbers.size(), members());
  std::size_t member = 0;
  for (Edge edge = 0; edge < all.edges(); ++edge) {
    while (all.edge(edge).tail >= starts[member + 1]) ++member;
    const auto found = numbers.find(kind_of(all, edge));
    if (found == numbers.end()) continue;
    if (last_member[found->second] != member) counts[found->second].push_back(0);
    last_member[found->second] = member;
    ++counts[found->second].back();
  }
  for (auto& ones : counts) {
    std::ranges::sort(ones, std::greater());
    most.push_back(ones.size() < needed ? 0 : ones[needed - 1]);
  }
  for (Edge edge = 0; edge < graph.edges(); ++edge) {
    if (most[kinds[edge]] > 0) usable.push_back(edge);
  }
}

}  // namespace maxenum::cores
