// Nodes, or arcs, that hold no directed cycle.
#include <numeric>

#include "base/marks.hpp"
#include "searches/hereditary/search.hpp"
#include "searches/properties/cycles.hpp"

namespace maxenum::hereditary {
namespace {

// One direction. An element leads to a node of the graph, whose row holds the elements that follow.
struct Direction {
  std::vector<Node> leads_to;
  Graph follow;
};

template <class Sets>
class Acyclic {
  using Set = typename Sets::Set;

 public:
  Acyclic(const Rows<Set>& links, const Direction& forward, const Direction& backward)
      : ahead_(forward, links.size()), behind_(backward, links.size()) {}

  void add(State<Sets>& state, Node element) {
    const Set ahead = Set(ahead_.reach(state.chosen, element)) & state.open();
    if (ahead) state.drop(ahead & behind_.reach(state.chosen, element));
  }

  // A cycle through the element leaves the chosen set somewhere, in either direction.
  Options<Set> blockers(State<Sets>& state, Node element) {
    Set ahead = Set(ahead_.reach(state.chosen, element)) & state.candidates;
    if (!ahead) return {};
    Set behind = Set(behind_.reach(state.chosen, element)) & state.candidates;
    return state.one_of(ahead.count() <= behind.count() ? ahead : behind);
  }

 private:
  class Flood {
   public:
    Flood(const Direction& direction, Node size)
        : leads_to_(direction.leads_to),
          rows_(direction.follow),
          met_(rows_.size()),
          found_(size) {}

    // The elements that follow `start`, or a chosen one that it reaches.
    const typename Sets::Flags& reach(const typename Sets::Flags& chosen, Node start) {
      found_.clear();
      if constexpr (Sets::kSparse) {
        met_.clear();
        for (stack_.assign(1, start); !stack_.empty();) {
          const Node node = leads_to_[stack_.back()];
          stack_.pop_back();
          if (!met_.insert(node)) continue;
          found_ |= rows_[node];
          for (const Node element : rows_[node] & chosen) stack_.push_back(element);
        }
      } else {
        Set found, unseen = chosen;
        for (Set layer = Set::only(start); layer; layer = found & unseen) {
          unseen -= layer;
          for (const Node element : layer) found |= rows_[leads_to_[element]];
        }
        found_ = found;
      }
      return found_;
    }

   private:
    std::vector<Node> leads_to_, stack_;
    Rows<Set> rows_;
    Marks met_;
    typename Sets::Flags found_;
  };

  Flood ahead_, behind_;
};

// An element with a loop is in no good set, and so is left out of the search.
std::unique_ptr<Search> acyclic_sets(const Problem& problem) {
  const auto cyclic = properties::arcs_near_cycles(problem.nodes, problem.ends);
  const Graph both_ways(problem.nodes, cyclic);
  std::vector<Node> order = sparse_first(both_ways);
  std::erase_if(order, [&](Node node) { return both_ways.adjacent(node, node); });
  std::vector<Node> rank(problem.nodes, kNoNode), ends, itself(order.size());
  for (Node node = 0; node < order.size(); ++node) rank[order[node]] = itself[node] = node;
  for (std::size_t i = 0; i < cyclic.size(); i += 2) {
    const Node from = rank[cyclic[i]], to = rank[cyclic[i + 1]];
    if (from != kNoNode && to != kNoNode) ends.insert(ends.end(), {from, to});
  }
  const std::size_t size = order.size();
  return search<Acyclic>(Request(problem.nodes, order, problem.filters, false), Graph(size, {}),
                         Direction{itself, Graph(size, ends, Graph::Direction::forward)},
                         Direction{itself, Graph(size, ends, Graph::Direction::backward)});
}

std::unique_ptr<Search> acyclic_arcs(const Problem& problem) {
  const Graph cyclic(problem.nodes, properties::arcs_near_cycles(problem.nodes, problem.ends),
                     Graph::Direction::forward);
  const Node nowhere = static_cast<Node>(problem.nodes);
  std::vector<Node> order, heads, tails, leaving, entering;
  for (Node arc = 0; arc < problem.ends.size() / 2; ++arc) {
    const Node tail = problem.ends[2 * arc], head = problem.ends[2 * arc + 1];
    if (tail == head) continue;
    const Node place = static_cast<Node>(order.size());
    const bool near_cycle = std::ranges::binary_search(cyclic.neighbours(tail), head);
    order.push_back(arc);
    heads.push_back(near_cycle ? head : nowhere);
    tails.push_back(near_cycle ? tail : nowhere);
    if (!near_cycle) continue;
    leaving.insert(leaving.end(), {tail, place});
    entering.insert(entering.end(), {head, place});
  }
  const std::size_t rows = std::max(problem.nodes + 1, order.size());
  return search<Acyclic>(Request(problem.ends.size() / 2, order, problem.filters, false),
                         Graph(order.size(), {}),
                         Direction{heads, Graph(rows, leaving, Graph::Direction::forward)},
                         Direction{tails, Graph(rows, entering, Graph::Direction::forward)});
}

const Registration acyclic_sets_entry("directed_acyclic", "branch/1", acyclic_sets);
const Registration acyclic_arcs_entry("acyclic_arcs", "branch/1", acyclic_arcs);

}  // namespace
}  // namespace maxenum::hereditary
