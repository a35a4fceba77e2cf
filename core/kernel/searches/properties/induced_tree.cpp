// Induced trees and paths. The set is connected, so a node closes a cycle exactly when it has two
// neighbours in it, and a core holds just one neighbour of w.
#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

class InducedTree final : public CountingProperty {
 public:
  InducedTree(const Graph& graph, bool path) : CountingProperty(graph), path_(path) {}

  bool can_add(Id node) override {
    if (inside_[node] || neighbours_inside_[node] > 1) return false;
    if (!path_ || neighbours_inside_[node] == 0) return true;
    const Id neighbour = first_neighbour(node);
    return neighbour != kNone && neighbours_inside_[neighbour] < 2;
  }

  Id narrow(Restriction& restriction) override {
    inside_.assign(restriction.alive);
    if (list_neighbours(restriction.w, kNone) == 0) return kGood;
    const Id neighbour = found_[0];
    if (found_.size() > 1) {
      if (!restriction.is_kept(neighbour)) return neighbour;
      for (Id other : std::span(found_).subspan(1)) inside_.unset(other);
      std::erase_if(restriction.alive, [&](Id member) { return !inside_[member]; });
    }
    if (!path_ || list_neighbours(neighbour, 2) < 2) return kGood;
    return restriction.branch_on(found_);
  }

 private:
  // Puts the first `most` of the node's neighbours in the set into `found_`.
  std::size_t list_neighbours(Id node, std::size_t most) {
    found_.clear();
    for (Node other : graph_.neighbours(node)) {
      if (!inside_[other]) continue;
      found_.push_back(other);
      if (found_.size() == most) break;
    }
    return found_.size();
  }

  bool path_;
  Ids found_;
};

std::unique_ptr<Search> induced_trees(const Problem& problem) {
  return node_search(problem, Kind::connected, [](const Graph& graph) {
    return std::make_unique<InducedTree>(graph, false);
  });
}

std::unique_ptr<Search> induced_paths(const Problem& problem) {
  return node_search(problem, Kind::connected,
                     [](const Graph& graph) { return std::make_unique<InducedTree>(graph, true); });
}

const auto induced_trees_entry = Registration::reverse("induced_tree", induced_trees);
const auto induced_paths_entry = Registration::reverse("induced_path", induced_paths);

}  // namespace
}  // namespace maxenum::properties
