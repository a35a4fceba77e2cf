// Elements that hold none of the given sets whole. The restricted problem branches on a set with w.
#include <numeric>

#include "base/lists.hpp"
#include "base/marks.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::properties {
namespace {

struct Family {
  Lists sets, holders;
};

class SetFree final : public Property {
 public:
  explicit SetFree(const Family& family) : family_(family), inside_(size()) {}

  Id size() const override { return family_.holders.size(); }
  void clear() override { inside_.clear(); }
  void add(Id element) override { inside_.set(element); }
  bool can_add(Id element) override { return !inside_[element] && set_filled_by(element).empty(); }

  Id narrow(Restriction& restriction) override {
    inside_.assign(restriction.alive);
    const auto set = set_filled_by(restriction.w);
    if (set.empty()) return kGood;
    const auto may_go = [&](Id one) { return one != restriction.w && !restriction.is_kept(one); };
    const auto member = std::ranges::find_if(set, may_go);
    return member == set.end() ? kDeadEnd : *member;
  }

  std::uint64_t work() const override { return size() + family_.sets.entries.size(); }

 private:
  std::span<const Node> set_filled_by(Id element) const {
    const auto present = [&](Id one) { return one == element || inside_[one]; };
    for (const Node set : family_.holders[element]) {
      if (std::ranges::all_of(family_.sets[set], present)) return family_.sets[set];
    }
    return {};
  }

  const Family& family_;
  Marks inside_;
};

// An element that is a set by itself is left out of the search. An empty set leaves out all.
std::unique_ptr<Search> set_free(const Problem& problem) {
  const std::size_t elements = problem.number("elements");
  const Lists given(problem.array("starts"), problem.array("entries"), elements);
  std::vector<Node> order(elements), rank(elements, kNoNode);
  std::iota(order.begin(), order.end(), 0);
  for (Node set = 0; set < given.size(); ++set) {
    if (given[set].empty()) std::ranges::fill(order, kNoNode);
    if (given[set].size() == 1) order[given[set][0]] = kNoNode;
  }
  std::erase(order, kNoNode);
  Layout layout(elements, order, problem.filters, Kind::hereditary);
  for (Node id = 0; id < order.size(); ++id) rank[layout.order[id]] = id;

  const auto family = std::make_shared<Family>();
  for (Node set = 0; set < given.size(); ++set) {
    if (std::ranges::any_of(given[set], [&](Node one) { return rank[one] == kNoNode; })) continue;
    for (const Node one : given[set]) family->sets.entries.push_back(rank[one]);
    family->sets.close();
  }
  family->holders.transpose(family->sets, order.size());
  return assemble(std::move(layout), problem.basic(),
                  [=] { return std::make_unique<SetFree>(*family); });
}

const auto entry = Registration::reverse("set_free", set_free);

}  // namespace
}  // namespace maxenum::properties
