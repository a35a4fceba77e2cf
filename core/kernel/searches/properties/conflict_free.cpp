// Independent sets, and matchings as the independent sets of a line graph that is never built.
#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"
#include "searches/properties/edge_list.hpp"

namespace maxenum::properties {
namespace {

// Conflicts::any_below(element, below, test) tries `test` on each conflicting element below
// `below`.
struct Neighbours {
  const Graph& graph;

  Id size() const { return graph.size(); }
  bool between(Id one, Id other) const { return graph.adjacent(one, other); }
  template <class Test>
  bool any_below(Id node, Id below, Test test) const {
    for (Node other : graph.neighbours(node)) {
      if (other >= below) break;
      if (test(other)) return true;
    }
    return false;
  }
};

struct SharedEnds {
  const EdgeList& edges;

  Id size() const { return edges.size(); }
  bool between(Id one, Id other) const {
    const auto [a, b] = edges.ends(one);
    const auto [c, d] = edges.ends(other);
    return a == c || a == d || b == c || b == d;
  }
  template <class Test>
  bool any_below(Id edge, Id below, Test test) const {
    const auto [u, v] = edges.ends(edge);
    for (Node end : {u, v}) {
      for (Node other : edges.incident(end)) {
        if (other >= below) break;
        if (other != edge && test(other)) return true;
      }
    }
    return false;
  }
};

template <class Conflicts>
class ConflictFree final : public Property {
 public:
  explicit ConflictFree(Conflicts conflicts)
      : conflicts_(conflicts), blocked_(size()), members_(size()), hit_(size()), tallies_(size()) {}

  Id size() const override { return conflicts_.size(); }
  void clear() override { blocked_.clear(); }
  void add(Id element) override {
    blocked_.set(element);
    each_conflict(element, kNone, [&](Id other) { blocked_.set(other); });
  }
  bool can_add(Id element) override { return !blocked_[element]; }
  Id next_addable(Id from, Id below) override {
    while (from < below && blocked_[from]) ++from;
    return from < below ? from : kNone;
  }

  Id narrow(Restriction& restriction) override {
    clear();
    add(restriction.w);
    std::erase_if(restriction.alive, [&](Id member) { return blocked_[member]; });
    return kGood;
  }

  // Only the conflicts of the members that w drives out can become addable, so the tests on a
  // child need look no further.
  Id sift(std::span<const Id> solution, Id from, Ids& elements) override {
    members_.assign(solution);
    std::ranges::fill(tallies_, Tally{});
    for (Id member : solution) {
      if (member < from) count_blocker(member);
    }
    steps_ = 0;
    for (Id w = from; w < size(); ++w) {
      if (members_[w]) {
        count_blocker(w);
      } else if (may_give_child(w)) {
        elements.push_back(w);
      }
      if (steps_ > kStepsPerSift + (elements.empty() ? 64 * size() : 0)) {
        return w + 1 < size() ? w + 1 : kNone;
      }
    }
    return kNone;
  }

  std::uint64_t work() const override { return 8 * size(); }

 private:
  static constexpr std::uint64_t kStepsPerSift = 1 << 14;

  // For an element outside the solution: the members below w that it conflicts with.
  struct Tally {
    std::uint32_t blockers = 0;
    std::uint32_t driven_out = 0;
    bool blocked_from_below = false;
  };

  template <class Visit>
  void each_conflict(Id element, Id below, Visit visit) const {
    conflicts_.any_below(element, below, [&](Id other) { return visit(other), false; });
  }

  void count_blocker(Id member) {
    each_conflict(member, kNone, [&](Id other) {
      ++tallies_[other].blockers;
      tallies_[other].blocked_from_below |= member < other;
    });
  }

  bool may_give_child(Id w) {
    hit_.clear();
    // An element freed of all its blockers either joins the child before w, or joins the core's
    // completion before the members that would have kept it out.
    const auto spoils = [&](Id freed) {
      ++steps_;
      Tally& tally = tallies_[freed];
      tally.driven_out = hit_.insert(freed) ? 1 : tally.driven_out + 1;
      return tally.driven_out == tally.blockers &&
             (!tally.blocked_from_below || !conflicts_.between(freed, w));
    };
    return !conflicts_.any_below(w, w, [&](Id other) {
      ++steps_;
      return members_[other] && conflicts_.any_below(other, w, spoils);
    });
  }

  Conflicts conflicts_;
  Marks blocked_;
  Marks members_;
  Marks hit_;
  std::vector<Tally> tallies_;
  std::uint64_t steps_ = 0;
};

std::unique_ptr<Search> independent_sets(const Problem& problem) {
  return node_search(problem, Kind::hereditary, [](const Graph& graph) {
    return std::make_unique<ConflictFree<Neighbours>>(Neighbours{graph});
  });
}

std::unique_ptr<Search> matchings(const Problem& problem) {
  return edge_search(problem, Kind::hereditary, [](const EdgeList& edges) {
    return std::make_unique<ConflictFree<SharedEnds>>(SharedEnds{edges});
  });
}

const auto independent_sets_entry = Registration::reverse("independent_set", independent_sets);
const auto matchings_entry = Registration::reverse("matching", matchings);

}  // namespace
}  // namespace maxenum::properties
