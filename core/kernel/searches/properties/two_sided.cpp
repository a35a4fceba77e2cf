// Connected bipartite sets and bicliques. A connected set has only one pair of sides, so a core has
// those of P, and w's first neighbour in the core settles which side w joins.
#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

class TwoSided final : public NodeProperty {
 public:
  TwoSided(const Graph& graph, bool complete)
      : NodeProperty(graph),
        complete_(complete),
        side_(graph.size()),
        side_in_solution_(graph.size()),
        near_w_(graph.size()) {}

  void clear() override {
    NodeProperty::clear();
    side_sizes_[0] = side_sizes_[1] = 0;
  }

  void add(Id node) override {
    const Id neighbour = some_neighbour(node);
    side_[node] = neighbour != kNone && !side_[neighbour];
    ++side_sizes_[side_[node]];
    NodeProperty::add(node);
  }

  bool can_add(Id node) override {
    if (inside_[node]) return false;
    std::size_t neighbours[2] = {0, 0};
    const auto faces_both = [&](Id other) {
      return ++neighbours[side_[other]], neighbours[!side_[other]] > 0;
    };
    if (any_neighbour(node, members_, faces_both)) return false;
    const bool faced = neighbours[1] > 0;
    return !complete_ || neighbours[faced] == side_sizes_[faced];
  }

  void focus(std::span<const Id> solution) override {
    inside_.assign(solution);
    Ids queue{solution.front()};
    inside_.unset(queue[0]);
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (Node other : graph_.neighbours(queue[head])) {
        if (!inside_[other]) continue;
        inside_.unset(other);
        side_in_solution_[other] = !side_in_solution_[queue[head]];
        queue.push_back(other);
      }
    }
  }

  Id narrow(Restriction& restriction) override {
    Ids& alive = restriction.alive;
    near_w_.assign(graph_.neighbours(restriction.w));
    const auto first = std::ranges::find_if(alive, [&](Id member) { return near_w_[member]; });
    if (first == alive.end()) return kDeadEnd;
    const auto faced = side_in_solution_[*first];
    const auto conflicts = [&](Id member) {
      return side_in_solution_[member] == faced ? complete_ && !near_w_[member] : near_w_[member];
    };
    if (!restriction.is_kept(*first) && std::ranges::any_of(alive, conflicts)) return *first;
    std::erase_if(alive, conflicts);
    return kGood;
  }

 private:
  bool complete_;
  std::vector<std::uint8_t> side_, side_in_solution_;
  std::size_t side_sizes_[2] = {0, 0};
  Marks near_w_;
};

std::unique_ptr<Search> connected_bipartite(const Problem& problem) {
  return node_search(problem, Kind::connected,
                     [](const Graph& graph) { return std::make_unique<TwoSided>(graph, false); });
}

Listed with_least_sides(const Problem& problem) {
  const std::size_t min_left = problem.number("min_left"), min_right = problem.number("min_right");
  if (min_left == 0 && min_right == 0) return nullptr;
  const auto given = problem.array("sides");
  const auto sides = std::make_shared<const std::vector<Node>>(given.begin(), given.end());
  return [=](const Ids& solution, std::span<const Node> nodes) {
    const std::size_t right =
        std::ranges::count_if(solution, [&](Id id) { return sides->at(nodes[id]); });
    return right >= min_right && solution.size() - right >= min_left;
  };
}

std::unique_ptr<Search> bicliques(const Problem& problem) {
  return node_search(
      problem, Kind::connected,
      [](const Graph& graph) { return std::make_unique<TwoSided>(graph, true); }, nullptr,
      with_least_sides(problem));
}

const auto connected_bipartite_entry =
    Registration::reverse("connected_bipartite", connected_bipartite);
const auto bicliques_entry = Registration::reverse("biclique", bicliques);

}  // namespace
}  // namespace maxenum::properties
