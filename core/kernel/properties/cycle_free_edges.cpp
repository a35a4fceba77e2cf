// Spanning forests and cuts: edges with no cycle, or no odd one. The restricted problem branches
// on the shortest path between the ends of w.
#include "properties/components.hpp"
#include "properties/edge_list.hpp"
#include "properties/properties.hpp"

namespace maxenum::properties {
namespace {

class CycleFreeEdges final : public Property {
 public:
  CycleFreeEdges(const EdgeList& edges, bool only_odd)
      : edges_(edges),
        only_odd_(only_odd),
        inside_(edges.size()),
        components_(edges.nodes()),
        met_(edges.nodes()),
        edge_to_(edges.nodes()),
        incident_in_solution_(edges.nodes()) {}

  Id size() const override { return edges_.size(); }

  void clear() override {
    inside_.clear();
    components_.clear();
  }

  void add(Id edge) override {
    inside_.set(edge);
    components_.join(edges_.ends(edge).first, edges_.ends(edge).second);
  }

  bool can_add(Id edge) override {
    if (inside_[edge]) return false;
    const auto one = components_.find(edges_.ends(edge).first);
    const auto other = components_.find(edges_.ends(edge).second);
    return one.root != other.root || (only_odd_ && one.side != other.side);
  }

  Id next_addable(Id from, Id below) override {
    while (from < below && !can_add(from)) ++from;
    return from < below ? from : kNone;
  }

  void focus(std::span<const Id> solution) override {
    for (Node node : touched_) incident_in_solution_[node].clear();
    touched_.clear();
    for (Id edge : solution) {
      for (Node end : {edges_.ends(edge).first, edges_.ends(edge).second}) {
        incident_in_solution_[end].push_back(edge);
        touched_.push_back(end);
      }
    }
  }

  Id narrow(Restriction& restriction) override {
    const auto [start, goal] = edges_.ends(restriction.w);
    inside_.assign(restriction.alive);
    met_.clear();
    met_.set(start);
    queue_.assign(1, start);
    for (std::size_t head = 0; head < queue_.size() && !met_[goal]; ++head) {
      for (Node edge : incident_in_solution_[queue_[head]]) {
        if (!inside_[edge]) continue;
        const Node other = edges_.other_end(edge, queue_[head]);
        if (!met_.insert(other)) continue;
        edge_to_[other] = edge;
        queue_.push_back(other);
      }
    }
    if (!met_[goal]) return kGood;
    path_.clear();
    for (Node node = goal; node != start; node = edges_.other_end(edge_to_[node], node)) {
      path_.push_back(edge_to_[node]);
    }
    return only_odd_ && path_.size() % 2 == 1 ? kGood : restriction.branch_on(path_);
  }

  std::uint64_t work() const override { return 8 * size(); }

 private:
  const EdgeList& edges_;
  bool only_odd_;
  Marks inside_;
  Components components_;
  Marks met_;
  std::vector<Node> edge_to_, queue_;
  std::vector<std::vector<Node>> incident_in_solution_;
  std::vector<Node> touched_;
  Ids path_;
};

std::unique_ptr<Search> cycle_free(const Problem& problem, bool only_odd) {
  return edge_search(problem, Kind::hereditary, [=](const EdgeList& edges) {
    return std::make_unique<CycleFreeEdges>(edges, only_odd);
  });
}

}  // namespace

std::unique_ptr<Search> spanning_forests(const Problem& problem) {
  return cycle_free(problem, false);
}
std::unique_ptr<Search> cuts(const Problem& problem) { return cycle_free(problem, true); }

}  // namespace maxenum::properties
