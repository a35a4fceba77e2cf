// Nodes, or arcs, that hold no directed cycle. The restricted problem branches on a shortest one
// through w.
#include <numeric>

#include "searches/properties/assemble.hpp"
#include "searches/properties/cycles.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

// The nodes from `elements` on are in every set.
struct Arcs {
  Graph out, in;
  Id elements;
};

class Acyclic final : public NodeProperty {
 public:
  explicit Acyclic(const Arcs& arcs)
      : NodeProperty(arcs.out), elements_(arcs.elements), ahead_(arcs.out), behind_(arcs.in) {}

  Id size() const override { return elements_; }
  bool can_add(Id node) override { return !inside_[node] && meeting(node) == kNone; }

  Id narrow(Restriction& restriction) override {
    inside_.assign(restriction.alive);
    const Id middle = meeting(restriction.w);
    if (middle == kNone) return kGood;
    Ids cycle;
    for (const Side* side : {&ahead_, &behind_}) {
      for (Id node = middle; node != restriction.w; node = side->previous[node])
        if (node < elements_) cycle.push_back(node);
    }
    return restriction.branch_on(cycle);
  }

  bool slow() const override { return true; }

 private:
  struct Side {
    explicit Side(const Graph& graph) : graph(graph), met(graph.size()), previous(graph.size()) {}

    const Graph& graph;
    Marks met;
    std::vector<Node> previous, queue;
    std::size_t head = 0;
  };

  // A member that `start` both reaches and is reached from, or kNone. The two searches take turns,
  // so the cost is that of the smaller.
  Id meeting(Id start) {
    for (Side* side : {&ahead_, &behind_}) {
      side->met.clear();
      side->queue.assign(1, start);
      side->head = 0;
    }
    for (Side *side = &ahead_, *other = &behind_; side->head < side->queue.size();
         std::swap(side, other)) {
      const Node node = side->queue[side->head++];
      for (Node next : side->graph.neighbours(node)) {
        if ((!inside_[next] && next < elements_) || !side->met.insert(next)) continue;
        side->previous[next] = node;
        if (other->met[next]) return next;
        side->queue.push_back(next);
      }
    }
    return kNone;
  }

  Id elements_;
  Side ahead_, behind_;
};

std::unique_ptr<Search> acyclic(const Problem& problem, Layout layout, std::size_t nodes,
                                std::span<const Node> ends) {
  const auto arcs = std::make_shared<const Arcs>(
      Arcs{Graph(nodes, ends, Graph::Direction::forward),
           Graph(nodes, ends, Graph::Direction::backward), layout.order.size()});
  return assemble(std::move(layout), problem.basic(),
                  [=] { return std::make_unique<Acyclic>(*arcs); });
}

// A node with a loop is in no good set, and so is left out of the search.
std::unique_ptr<Search> acyclic_sets(const Problem& problem) {
  const auto cyclic = arcs_near_cycles(problem.nodes, problem.ends);
  const Graph both_ways(problem.nodes, cyclic);
  std::vector<Node> order(problem.nodes);
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](Node node) { return both_ways.adjacent(node, node); });
  std::ranges::stable_sort(order, {}, [&](Node node) { return both_ways.degree(node); });
  Layout layout(problem.nodes, order, problem.filters, Kind::hereditary);

  std::vector<Node> rank(problem.nodes, kNoNode), ends;
  for (Node id = 0; id < layout.order.size(); ++id) rank[layout.order[id]] = id;
  for (std::size_t i = 0; i < cyclic.size(); i += 2) {
    const Node from = rank[cyclic[i]], to = rank[cyclic[i + 1]];
    if (from != kNoNode && to != kNoNode) ends.insert(ends.end(), {from, to});
  }
  return acyclic(problem, std::move(layout), order.size(), ends);
}

// Each arc becomes a node between its two ends.
std::unique_ptr<Search> acyclic_arcs(const Problem& problem) {
  const std::span<const Node> given = problem.ends;
  std::vector<Node> order(given.size() / 2), ends;
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t arc) { return given[2 * arc] == given[2 * arc + 1]; });
  Layout layout(given.size() / 2, order, problem.filters, Kind::hereditary);
  const Node size = static_cast<Node>(order.size());
  for (Node id = 0; id < size; ++id) {
    const std::size_t arc = layout.order[id];
    ends.insert(ends.end(), {size + given[2 * arc], id, id, size + given[2 * arc + 1]});
  }
  const std::size_t nodes = size + problem.nodes;
  return acyclic(problem, std::move(layout), nodes, arcs_near_cycles(nodes, ends));
}

const auto acyclic_sets_entry = Registration::reverse("directed_acyclic", acyclic_sets);
const auto acyclic_arcs_entry = Registration::reverse("acyclic_arcs", acyclic_arcs);

}  // namespace
}  // namespace maxenum::properties
