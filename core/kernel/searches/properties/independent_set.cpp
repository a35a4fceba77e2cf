// Independent sets.
#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::properties {
namespace {

class Independent final : public Property {
 public:
  explicit Independent(const Graph& graph)
      : graph_(graph), blocked_(size()), members_(size()), hit_(size()), tallies_(size()) {}

  Id size() const override { return graph_.size(); }
  void clear() override { blocked_.clear(); }
  void add(Id element) override {
    blocked_.set(element);
    for (Node other : graph_.neighbours(element)) blocked_.set(other);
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

  template <class Test>
  bool any_below(Id node, Id below, Test test) const {
    for (Node other : graph_.neighbours(node)) {
      if (other >= below) break;
      if (test(other)) return true;
    }
    return false;
  }

  void count_blocker(Id member) {
    for (Node other : graph_.neighbours(member)) {
      ++tallies_[other].blockers;
      tallies_[other].blocked_from_below |= member < other;
    }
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
             (!tally.blocked_from_below || !graph_.adjacent(freed, w));
    };
    return !any_below(w, w, [&](Id other) {
      ++steps_;
      return members_[other] && any_below(other, w, spoils);
    });
  }

  const Graph& graph_;
  Marks blocked_;
  Marks members_;
  Marks hit_;
  std::vector<Tally> tallies_;
  std::uint64_t steps_ = 0;
};

std::unique_ptr<Search> independent_sets(const Problem& problem) {
  return node_search(problem, Kind::hereditary,
                     [](const Graph& graph) { return std::make_unique<Independent>(graph); });
}

const auto entry = Registration::reverse("independent_set", independent_sets);

}  // namespace
}  // namespace maxenum::properties
