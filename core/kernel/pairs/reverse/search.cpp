// Chooses the child rule for a problem. Without connectedness, or for Algorithm 1, the general
// rules serve, given the system as an incremental property.
#include "pairs/reverse/black_connected_rule.hpp"
#include "reverse/rules.hpp"
#include "reverse/walk.hpp"

namespace maxenum::pairs {
namespace {

using reverse::Id;
using reverse::Ids;
using reverse::kNone;

// The elements of `first`, then all the others. Those of `first` leave gaps among the others, so
// that no table of the elements is needed.
class FirstNumbering final : public reverse::Numbering {
 public:
  FirstNumbering(std::shared_ptr<const System> system, Elements first)
      : system_(std::move(system)), first_(std::move(first)) {}

  Id shift() const { return first_.size(); }
  Element element(Id id) const override { return id < shift() ? first_[id] : id - shift(); }
  Id id(Element element) const override {
    return system_->holds(element) ? unchecked_id(element) : kNone;
  }
  Id unchecked_id(Element element) const {
    const auto found = std::ranges::lower_bound(first_, element);
    return found != first_.end() && *found == element ? found - first_.begin() : element + shift();
  }

 private:
  std::shared_ptr<const System> system_;
  Elements first_;
};

class Compatible final : public reverse::Property {
 public:
  Compatible(const Problem& problem, const FirstNumbering& numbering)
      : problem_(problem),
        numbering_(numbering),
        members_(problem.members()),
        keeps_(problem.make_keeps()) {}

  Id size() const override { return numbering_.shift() + problem_.system->bound(); }
  void clear() override { members_->truncate(0); }
  void add(Id id) override { members_->push(numbering_.element(id)); }

  bool can_add(Id id) override {
    const Element element = numbering_.element(id);
    if (!members_->fits(element) || numbering_.id(element) != id) return false;
    if (!problem_.connected || members_->size() == 0) return true;
    members_->links(element, slots_);
    return !slots_.empty();
  }

  Id next_addable(Id from, Id below) override {
    for (const Id shift = numbering_.shift(); from < below; ++from) {
      if (from >= shift) {
        const Element element = members_->next_fitting(from - shift, below - shift);
        if (element == kNoElement) break;
        from = element + shift;
      }
      if (can_add(from)) return from;
    }
    return kNone;
  }

  void revived(Id added, Ids& ids) override {
    if (!problem_.connected) return;
    const Element member = numbering_.element(added);
    for (Element next = 0; (next = members_->next_addable(member, next)) != kNoElement; ++next) {
      ids.push_back(numbering_.unchecked_id(next));
    }
  }

  Id narrow(reverse::Restriction& restriction) override {
    clear();
    if (!can_add(restriction.w)) return reverse::kDeadEnd;
    const Element pivot = numbering_.element(restriction.w);
    std::erase_if(restriction.alive, [&](Id member) {
      return !problem_.system->compatible(pivot, numbering_.element(member));
    });
    return reverse::kGood;
  }

  Id sift(std::span<const Id>, Id from, Ids& ids) override {
    for (; ids.size() < 64 && (from = next_id(from)) != kNone; ++from) ids.push_back(from);
    return from == kNone ? kNone : next_id(from);
  }

  bool keeps(const Ids& solution) override {
    if (!keeps_) return true;
    Elements elements;
    for (Id id : solution) elements.push_back(numbering_.element(id));
    std::ranges::sort(elements);
    return keeps_(elements);
  }

  std::uint64_t work() const override { return size(); }

 private:
  Id next_id(Id from) const {
    for (const Id shift = numbering_.shift(); from >= shift; ++from) {
      const Element element = problem_.system->next_element(from - shift);
      if (element == kNoElement) return kNone;
      from = element + shift;
      if (numbering_.unchecked_id(element) == from) break;
    }
    return from;
  }

  const Problem& problem_;
  const FirstNumbering& numbering_;
  const std::unique_ptr<Members> members_;
  const Keeps keeps_;
  Slots slots_;
};

}  // namespace

std::unique_ptr<Search> reverse_search(Problem given, bool basic) {
  const auto problem = std::make_shared<const Problem>(std::move(given));
  if (problem->connected && !basic) {
    return reverse::make_search(
        std::make_shared<FirstNumbering>(problem->system, Elements()),
        [=](reverse::Journal&) { return std::make_unique<BlackConnectedRule>(*problem); });
  }
  const auto& only = problem->sources.only;
  const auto numbering =
      std::make_shared<FirstNumbering>(problem->system, only.value_or(Elements()));
  const auto property = [=] { return std::make_unique<Compatible>(*problem, *numbering); };
  const reverse::Roots roots{.sources = only ? only->size() : kNone};
  return reverse::make_search(numbering, basic ? reverse::basic_rule(property, roots)
                                               : reverse::hereditary_rule(property, roots));
}

}  // namespace maxenum::pairs
