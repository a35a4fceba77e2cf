// Spanning forests and cuts: edges with no cycle, or no odd one. The restricted problem branches
// on the shortest path between the ends of w.
#include "searches/properties/assemble.hpp"
#include "searches/properties/components.hpp"
#include "searches/properties/edge_list.hpp"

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
        incident_in_solution_(edges.nodes()),
        hung_(edges.nodes()) {}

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

  // In a spanning forest, w can only replace an edge that no lesser edge could. So w is promising
  // if the edges that have a lesser replacement do not already join its ends.
  Id sift(std::span<const Id> solution, Id from, Ids& edges) override {
    if (only_odd_) return Property::sift(solution, from, edges);
    inside_.assign(solution);
    hang_forest(solution);
    components_.clear();
    for (Id outsider = 0; outsider < solution.back(); ++outsider) {
      if (!inside_[outsider]) cover_path(outsider);
    }
    for (Id w = from; w < size(); ++w) {
      const auto [u, v] = edges_.ends(w);
      if (inside_[w] || components_.find(u).root == components_.find(v).root) continue;
      edges.push_back(w);
    }
    return kNone;
  }

  std::uint64_t work() const override { return 8 * size(); }

 private:
  // Gives each tree a root, and each other node its depth and the edge towards that root.
  void hang_forest(std::span<const Id> forest) {
    met_.clear();
    for (Id first : forest) {
      const Node root = edges_.ends(first).first;
      if (!met_.insert(root)) continue;
      hung_[root] = {0, root};
      queue_.assign(1, root);
      for (std::size_t head = 0; head < queue_.size(); ++head) {
        const Node node = queue_[head];
        for (Node edge : edges_.incident(node)) {
          const Node other = edges_.other_end(edge, node);
          if (!inside_[edge] || !met_.insert(other)) continue;
          edge_to_[other] = edge;
          hung_[other] = {hung_[node].depth + 1, other};
          queue_.push_back(other);
        }
      }
    }
  }

  // The highest node that covered edges lead to.
  Node top(Node node) {
    while (hung_[node].above != node) node = hung_[node].above = hung_[hung_[node].above].above;
    return node;
  }

  // Covers the edges between the outsider's ends that no lesser outsider has covered.
  void cover_path(Id outsider) {
    auto [low, high] = edges_.ends(outsider);
    if (!met_[low] || !met_[high]) return;
    while ((low = top(low)) != (high = top(high))) {
      if (hung_[low].depth < hung_[high].depth) std::swap(low, high);
      if (hung_[low].depth == 0) return;
      hung_[low].above = edges_.other_end(edge_to_[low], low);
      if (outsider < edge_to_[low]) components_.join(low, hung_[low].above);
    }
  }

  struct Hung {
    Node depth;
    Node above;
  };

  const EdgeList& edges_;
  bool only_odd_;
  Marks inside_;
  Components components_;
  Marks met_;
  std::vector<Node> edge_to_, queue_;
  std::vector<std::vector<Node>> incident_in_solution_;
  std::vector<Node> touched_;
  std::vector<Hung> hung_;
  Ids path_;
};

std::unique_ptr<Search> cycle_free(const Problem& problem, bool only_odd) {
  return edge_search(problem, Kind::hereditary, [=](const EdgeList& edges) {
    return std::make_unique<CycleFreeEdges>(edges, only_odd);
  });
}

std::unique_ptr<Search> spanning_forests(const Problem& problem) {
  return cycle_free(problem, false);
}
std::unique_ptr<Search> cuts(const Problem& problem) { return cycle_free(problem, true); }

const auto spanning_forests_entry = Registration::reverse("spanning_forest", spanning_forests);
const auto cuts_entry = Registration::reverse("cut", cuts);

}  // namespace
}  // namespace maxenum::properties
