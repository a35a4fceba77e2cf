// Induced forests and induced bipartite subgraphs: no cycle, or no odd one. The restricted problem
// branches on a short forbidden cycle through w.
#include "searches/properties/assemble.hpp"
#include "searches/properties/components.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

class CycleFreeNodes final : public NodeProperty {
 public:
  CycleFreeNodes(const Graph& graph, bool only_odd)
      : NodeProperty(graph),
        only_odd_(only_odd),
        components_(graph.size()),
        met_(graph.size()),
        side_(graph.size()),
        previous_(graph.size()) {}

  void clear() override {
    NodeProperty::clear();
    components_.clear();
  }

  void add(Id node) override {
    for (Node other : graph_.neighbours(node)) {
      if (inside_[other]) components_.join(node, other);
    }
    NodeProperty::add(node);
  }

  bool can_add(Id node) override {
    if (inside_[node]) return false;
    met_.clear();
    for (Node other : graph_.neighbours(node)) {
      if (!inside_[other]) continue;
      const auto [root, side] = components_.find(other);
      if (!met_.insert(root) && (!only_odd_ || side_[root] != side)) return false;
      side_[root] = side;
    }
    return true;
  }

  // The alive members hold no forbidden cycle, so one that the search from w closes runs through w.
  Id narrow(Restriction& restriction) override {
    const Id w = restriction.w;
    inside_.assign(restriction.alive);
    met_.clear();
    side_[w] = false;
    previous_[w] = w;
    queue_.assign(1, w);
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Id node = queue_[head];
      for (Node other : graph_.neighbours(node)) {
        if (!inside_[other] || other == previous_[node]) continue;
        if (met_.insert(other)) {
          side_[other] = !side_[node];
          previous_[other] = node;
          queue_.push_back(other);
        } else if (!only_odd_ || side_[other] == side_[node]) {
          cycle_.clear();
          for (Id end : {node, Id{other}}) {
            for (; end != w; end = previous_[end]) cycle_.push_back(end);
          }
          return restriction.branch_on(cycle_);
        }
      }
    }
    return kGood;
  }

 private:
  bool only_odd_;
  Components components_;
  Marks met_;
  std::vector<std::uint8_t> side_;
  std::vector<Node> previous_;
  Ids queue_, cycle_;
};

std::unique_ptr<Search> cycle_free(const Problem& problem, bool only_odd) {
  return node_search(problem, Kind::hereditary, [=](const Graph& graph) {
    return std::make_unique<CycleFreeNodes>(graph, only_odd);
  });
}

std::unique_ptr<Search> induced_forests(const Problem& problem) {
  return cycle_free(problem, false);
}
std::unique_ptr<Search> induced_bipartite(const Problem& problem) {
  return cycle_free(problem, true);
}

const auto induced_forests_entry = Registration::reverse("induced_forest", induced_forests);
const auto induced_bipartite_entry = Registration::reverse("induced_bipartite", induced_bipartite);

}  // namespace
}  // namespace maxenum::properties
