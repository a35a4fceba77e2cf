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
    if (inside_[node]) return false;
    const std::size_t neighbours = neighbours_inside(node);
    if (neighbours != 1 || !path_) return neighbours < 2;
    const Id neighbour = some_neighbour(node);
    return neighbour != kNone && neighbours_inside(neighbour) < 2;
  }

  Id narrow(Restriction& restriction) override {
    inside_.assign(restriction.alive);
    if (list_neighbours(restriction.w, restriction.alive, kNone) == 0) return kGood;
    const Id neighbour = found_[0];
    if (found_.size() > 1) {
      if (!restriction.is_kept(neighbour)) return neighbour;
      for (Id other : std::span(found_).subspan(1)) inside_.unset(other);
      std::erase_if(restriction.alive, [&](Id member) { return !inside_[member]; });
    }
    if (!path_ || list_neighbours(neighbour, restriction.alive, 2) < 2) return kGood;
    return restriction.branch_on(found_);
  }

 private:
  // Puts the first `most` of the node's neighbours in the set into `found_`.
  std::size_t list_neighbours(Id node, const Ids& set, std::size_t most) {
    found_.clear();
    any_neighbour(node, set,
                  [&](Id other) { return found_.push_back(other), found_.size() == most; });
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
