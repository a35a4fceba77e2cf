// Chordal sets of edges: strongly accessible, but not commutable. The edge uv can join a chordal
// graph exactly when the common neighbours of u and v separate the two.
#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"
#include "searches/properties/edge_list.hpp"

namespace maxenum::properties {
namespace {

class Chordal final : public Property {
 public:
  explicit Chordal(const EdgeList& edges)
      : edges_(edges),
        inside_(edges.size()),
        neighbours_(edges.nodes()),
        sides_{Side{Marks(edges.nodes()), {}}, Side{Marks(edges.nodes()), {}}} {}

  Id size() const override { return edges_.size(); }

  void clear() override {
    inside_.clear();
    for (Node node : touched_) neighbours_[node].clear();
    touched_.clear();
  }

  void add(Id edge) override {
    inside_.set(edge);
    const auto [u, v] = edges_.ends(edge);
    neighbours_[u].push_back(v);
    neighbours_[v].push_back(u);
    touched_.insert(touched_.end(), {u, v});
  }

  // Searches from both ends in turn, around the common neighbours, until they meet or one runs out.
  bool can_add(Id edge) override {
    if (inside_[edge]) return false;
    const auto [u, v] = edges_.ends(edge);
    if (neighbours_[u].empty() || neighbours_[v].empty()) return true;
    sides_[0].met.assign(neighbours_[u]);
    sides_[1].met.assign(neighbours_[v]);
    for (auto [side, end] : {std::pair(&sides_[0], u), std::pair(&sides_[1], v)}) {
      side->met.set(end);
      side->queue.clear();
      for (Node next : neighbours_[end]) {
        if (!is_common(next)) side->queue.push_back(next);
      }
    }
    for (std::size_t turn = 0;; ++turn) {
      Side& side = sides_[turn % 2];
      if (turn / 2 == side.queue.size()) return true;
      for (Node next : neighbours_[side.queue[turn / 2]]) {
        if (!side.met.insert(next)) continue;
        if (is_common(next)) return false;
        side.queue.push_back(next);
      }
    }
  }

  // An edge is helped only by a new common neighbour of its ends.
  void revived(Id added, Ids& edges) override {
    const auto [u, v] = edges_.ends(added);
    Marks& near = sides_[0].met;
    for (auto [end, hinge] : {std::pair(u, v), std::pair(v, u)}) {
      near.assign(neighbours_[hinge]);
      for (Node edge : edges_.incident(end)) {
        if (!inside_[edge] && near[edges_.other_end(edge, end)]) edges.push_back(edge);
      }
    }
  }

  Id narrow(Restriction&) override { throw std::logic_error("chordal sets are not commutable"); }

  bool slow() const override { return true; }
  std::uint64_t work() const override { return 8 * size(); }

 private:
  struct Side {
    Marks met;
    std::vector<Node> queue;
  };

  bool is_common(Node node) const { return sides_[0].met[node] && sides_[1].met[node]; }

  const EdgeList& edges_;
  Marks inside_;
  std::vector<std::vector<Node>> neighbours_;
  std::vector<Node> touched_;
  Side sides_[2];
};

std::unique_ptr<Search> chordal_subgraphs(const Problem& problem) {
  return edge_search(problem, Kind::strongly_accessible,
                     [](const EdgeList& edges) { return std::make_unique<Chordal>(edges); });
}

const auto chordal_subgraphs_entry = Registration::reverse("chordal_subgraph", chordal_subgraphs);

}  // namespace
}  // namespace maxenum::properties
