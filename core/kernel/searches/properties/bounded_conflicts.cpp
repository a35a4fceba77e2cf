// Sets in which each member has at most so many conflicts. For bounded degree a conflict is an
// edge, and for a k-plex it is a missing one.
#include <utility>

#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

template <bool kNeighboursConflict>
class BoundedConflicts final : public CountingProperty {
 public:
  BoundedConflicts(const Graph& graph, std::size_t most_conflicts)
      : CountingProperty(graph),
        most_(most_conflicts),
        near_(graph.size()),
        marked_(graph.size()) {}

  void clear() override {
    CountingProperty::clear();
    full_known_ = false;
  }

  void add(Id node) override {
    CountingProperty::add(node);
    full_known_ = false;
  }

  bool can_add(Id node) override {
    if (inside_[node] || conflicts_inside(node) > most_) return false;
    if constexpr (kNeighboursConflict) {
      return !any_neighbour(node, members_, [&](Id other) { return is_full(other); });
    } else {
      if (!std::exchange(full_known_, true)) {
        full_.clear();
        std::ranges::copy_if(members_, std::back_inserter(full_),
                             [&](Id id) { return is_full(id); });
      }
      return std::ranges::all_of(full_, [&](Id member) { return graph_.adjacent(member, node); });
    }
  }

  Id next_addable(Id from, Id below) override {
    while (from < below && !can_add(from)) ++from;
    return from < below ? from : kNone;
  }

  void focus(std::span<const Id> solution) override {
    conflicts_in_solution_.resize(size());
    inside_.assign(solution);
    for (Id member : solution) {
      auto& conflicts = conflicts_in_solution_[member];
      conflicts.clear();
      if constexpr (kNeighboursConflict) {
        std::ranges::copy_if(graph_.neighbours(member), std::back_inserter(conflicts),
                             [&](Node other) { return inside_[other]; });
      } else {
        std::ranges::set_difference(solution, graph_.neighbours(member),
                                    std::back_inserter(conflicts));
        std::erase(conflicts, member);
      }
    }
  }

  // First settles which of w's conflicts stay, at most `most_` of them. Then each of those that w
  // takes past the bound must lose one of its own conflicts. Both make polynomially many leaves.
  Id narrow(Restriction& restriction) override {
    Ids& alive = restriction.alive;
    if (std::exchange(near_to_, restriction.w) != restriction.w)
      near_.assign(graph_.neighbours(near_to_));
    const auto conflicts_with_w = [&](Id member) { return near_[member] == kNeighboursConflict; };
    keep_if(alive, conflicts_of_w_, conflicts_with_w);
    if (conflicts_of_w_.size() > most_) {
      const std::size_t kept = std::ranges::count_if(restriction.kept, conflicts_with_w);
      if (kept != most_) return kept < most_ ? restriction.branch_on(conflicts_of_w_) : kDeadEnd;
      keep_if(restriction.kept, conflicts_of_w_, conflicts_with_w);
      marked_.assign(conflicts_of_w_);
      keep_if(alive, alive, [&](Id member) { return conflicts_with_w(member) == marked_[member]; });
    }
    marked_.assign(alive);
    const auto is_alive = [&](Id member) { return marked_[member]; };
    for (Id other : conflicts_of_w_) {
      const auto& others = conflicts_in_solution_[other];
      if (others.size() < most_ || !std::ranges::all_of(others, is_alive)) continue;
      return restriction.is_kept(other) ? restriction.branch_on(others) : other;
    }
    return kGood;
  }

 private:
  std::size_t conflicts_inside(Id node) {
    if constexpr (kNeighboursConflict) return neighbours_inside(node);
    return members_.size() - inside_[node] - neighbours_inside(node);
  }

  bool is_full(Id node) { return inside_[node] && conflicts_inside(node) >= most_; }

  std::size_t most_;
  Marks near_, marked_;
  Id near_to_ = kNone;
  // The members that can take no more conflicts.
  Ids full_;
  bool full_known_ = false;
  Ids conflicts_of_w_;
  // By member of the solution in focus.
  std::vector<std::vector<Node>> conflicts_in_solution_;
};

std::unique_ptr<Search> plexes(const Problem& problem) {
  const std::size_t k = problem.number("k");
  const std::size_t least_degree = std::max(problem.filters.min_size, k) - k;
  return node_search(
      problem, kind_of(problem.number("connected")),
      [=](const Graph& graph) { return std::make_unique<BoundedConflicts<false>>(graph, k - 1); },
      [=](const Graph& graph) { return core_order(graph, least_degree); });
}

std::unique_ptr<Search> bounded_degree(const Problem& problem) {
  const std::size_t degree = problem.number("degree");
  return node_search(problem, kind_of(problem.number("connected")), [=](const Graph& graph) {
    return std::make_unique<BoundedConflicts<true>>(graph, degree);
  });
}

const auto plexes_entry = Registration::reverse("k_plex", plexes);
const auto bounded_degree_entry = Registration::reverse("bounded_degree", bounded_degree);

}  // namespace
}  // namespace maxenum::properties
