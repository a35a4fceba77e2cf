// Sets in which each member has at most so many foes. For bounded degree a foe is a neighbour, and
// for a k-plex it is a non-neighbour.
#include <utility>

#include "searches/properties/assemble.hpp"
#include "searches/properties/node_property.hpp"

namespace maxenum::properties {
namespace {

template <bool kFoesAreNeighbours>
class FewFoes final : public CountingProperty {
 public:
  FewFoes(const Graph& graph, std::size_t most_foes)
      : CountingProperty(graph), most_(most_foes), near_(graph.size()), marked_(graph.size()) {}

  void clear() override {
    CountingProperty::clear();
    full_known_ = false;
  }

  void add(Id node) override {
    CountingProperty::add(node);
    full_known_ = false;
  }

  bool can_add(Id node) override {
    if (inside_[node] || foes_inside(node) > most_) return false;
    if constexpr (kFoesAreNeighbours) {
      return std::ranges::none_of(graph_.neighbours(node),
                                  [&](Node other) { return is_full(other); });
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
    foes_in_solution_.resize(size());
    inside_.assign(solution);
    for (Id member : solution) {
      auto& foes = foes_in_solution_[member];
      foes.clear();
      if constexpr (kFoesAreNeighbours) {
        std::ranges::copy_if(graph_.neighbours(member), std::back_inserter(foes),
                             [&](Node other) { return inside_[other]; });
      } else {
        std::ranges::set_difference(solution, graph_.neighbours(member), std::back_inserter(foes));
        std::erase(foes, member);
      }
    }
  }

  // First settles which of w's foes stay, at most `most_` of them. Then each of those that w takes
  // past the bound must lose one of its own foes. Both make polynomially many leaves.
  Id narrow(Restriction& restriction) override {
    Ids& alive = restriction.alive;
    if (std::exchange(near_to_, restriction.w) != restriction.w)
      near_.assign(graph_.neighbours(near_to_));
    const auto is_foe = [&](Id member) { return near_[member] == kFoesAreNeighbours; };
    keep_if(alive, foes_of_w_, is_foe);
    if (foes_of_w_.size() > most_) {
      const std::size_t kept = std::ranges::count_if(restriction.kept, is_foe);
      if (kept != most_) return kept < most_ ? restriction.branch_on(foes_of_w_) : kDeadEnd;
      keep_if(restriction.kept, foes_of_w_, is_foe);
      marked_.assign(foes_of_w_);
      keep_if(alive, alive, [&](Id member) { return is_foe(member) == marked_[member]; });
    }
    marked_.assign(alive);
    const auto is_alive = [&](Id member) { return marked_[member]; };
    for (Id foe : foes_of_w_) {
      const auto& others = foes_in_solution_[foe];
      if (others.size() < most_ || !std::ranges::all_of(others, is_alive)) continue;
      return restriction.is_kept(foe) ? restriction.branch_on(others) : foe;
    }
    return kGood;
  }

 private:
  std::size_t foes_inside(Id node) const {
    if constexpr (kFoesAreNeighbours) return neighbours_inside_[node];
    return members_.size() - inside_[node] - neighbours_inside_[node];
  }

  bool is_full(Id node) const { return inside_[node] && foes_inside(node) >= most_; }

  std::size_t most_;
  Marks near_, marked_;
  Id near_to_ = kNone;
  // The members that can take no more foes.
  Ids full_;
  bool full_known_ = false;
  Ids foes_of_w_;
  // By member of the solution in focus.
  std::vector<std::vector<Node>> foes_in_solution_;
};

std::unique_ptr<Search> plexes(const Problem& problem) {
  const std::size_t k = problem.number("k");
  const std::size_t least_degree = std::max(problem.filters.min_size, k) - k;
  return node_search(
      problem, kind_of(problem.number("connected")),
      [=](const Graph& graph) { return std::make_unique<FewFoes<false>>(graph, k - 1); },
      [=](const Graph& graph) { return core_order(graph, least_degree); });
}

std::unique_ptr<Search> bounded_degree(const Problem& problem) {
  const std::size_t degree = problem.number("degree");
  return node_search(problem, kind_of(problem.number("connected")), [=](const Graph& graph) {
    return std::make_unique<FewFoes<true>>(graph, degree);
  });
}

const auto plexes_entry = Registration::reverse("k_plex", plexes);
const auto bounded_degree_entry = Registration::reverse("bounded_degree", bounded_degree);

}  // namespace
}  // namespace maxenum::properties
