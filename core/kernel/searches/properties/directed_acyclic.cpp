// Nodes that induce no directed cycle. The restricted problem branches on a shortest one through w.
#include <numeric>

#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

struct Arcs {
  Graph out, in;
};

// The arcs that are left after peeling off sources and sinks. No cycle uses another.
std::vector<Node> arcs_near_cycles(std::size_t nodes, std::span<const Node> ends) {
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

class Acyclic final : public NodeProperty {
 public:
  explicit Acyclic(const Arcs& arcs) : NodeProperty(arcs.out), ahead_(arcs.out), behind_(arcs.in) {}

  bool can_add(Id node) override { return !inside_[node] && meeting(node) == kNone; }

  Id narrow(Restriction& restriction) override {
    inside_.assign(restriction.alive);
    const Id middle = meeting(restriction.w);
    if (middle == kNone) return kGood;
    Ids cycle;
    for (const Side* side : {&ahead_, &behind_}) {
      for (Id node = middle; node != restriction.w; node = side->previous[node])
        cycle.push_back(node);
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
        if (!inside_[next] || !side->met.insert(next)) continue;
        side->previous[next] = node;
        if (other->met[next]) return next;
        side->queue.push_back(next);
      }
    }
    return kNone;
  }

  Side ahead_, behind_;
};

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
  const auto arcs =
      std::make_shared<const Arcs>(Arcs{Graph(order.size(), ends, Graph::Direction::forward),
                                        Graph(order.size(), ends, Graph::Direction::backward)});
  return assemble(std::move(layout), problem.basic(),
                  [=] { return std::make_unique<Acyclic>(*arcs); });
}

const auto acyclic_sets_entry = Registration::reverse("directed_acyclic", acyclic_sets);

}  // namespace
}  // namespace maxenum::properties
