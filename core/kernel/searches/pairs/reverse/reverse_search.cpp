// Chooses the child rule for a problem. Without connectedness, or for Algorithm 1, the general
// rules serve, given the system as an incremental property.
#include "searches/pairs/reverse/black_connected_rule.hpp"
#include "walks/reverse/rules.hpp"
#include "walks/reverse/walk.hpp"

namespace maxenum::pairs {
namespace {

using reverse::Id;
using reverse::Ids;
using reverse::kNone;

class OwnNumbering final : public reverse::Numbering {
 public:
  explicit OwnNumbering(std::shared_ptr<const System> system) : system_(std::move(system)) {}

  Element element(Id id) const override { return id; }
  Id id(Element element) const override { return system_->holds(element) ? element : kNone; }

 private:
  std::shared_ptr<const System> system_;
};

// The elements of `first`, then every other number below the bound, with no table of them all.
class FirstNumbering final : public reverse::Numbering {
 public:
  FirstNumbering(Element bound, Elements first) : bound_(bound), first_(std::move(first)) {}

  Id firsts() const { return first_.size(); }

  Element element(Id id) const override {
    if (id < firsts()) return first_[id];
    const auto precedes = [&](const Element& one) { return one - place(&one) <= id - firsts(); };
    return id - firsts() + (std::ranges::partition_point(first_, precedes) - first_.begin());
  }

  Id id(Element element) const override {
    const auto found = std::ranges::lower_bound(first_, element);
    const Id lesser = found - first_.begin();
    if (found != first_.end() && *found == element) return lesser;
    return element < bound_ ? element - lesser + firsts() : kNone;
  }

 private:
  Id place(const Element* one) const { return one - first_.data(); }

  Element bound_;
  Elements first_;
};

class Compatible final : public reverse::Property {
 public:
  Compatible(const Problem& problem, const FirstNumbering& numbering)
      : problem_(problem), numbering_(numbering), members_(problem.members()) {}

  Id size() const override { return problem_.system->bound(); }
  void clear() override { members_->truncate(0); }
  void add(Id id) override { members_->push(numbering_.element(id)); }

  bool can_add(Id id) override {
    const Element element = numbering_.element(id);
    if (!members_->fits(element) || !problem_.system->holds(element)) return false;
    if (!problem_.connected || members_->size() == 0) return true;
    members_->links(element, kNoElement, slots_);
    return !slots_.empty();
  }

  Id next_addable(Id from, Id below) override {
    const auto fitting = [&](Element start, Element end) {
      return members_->next_fitting(start, end);
    };
    while ((from = next(from, below, fitting)) != kNone && !can_add(from)) ++from;
    return from;
  }

  void revived(Id added, Ids& ids) override {
    if (!problem_.connected) return;
    const Element member = numbering_.element(added);
    for (Element next = 0; (next = members_->next_addable(member, kNoElement, next)) != kNoElement;
         ++next) {
      ids.push_back(numbering_.id(next));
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
    const auto existing = [&](Element start, Element) {
      return problem_.system->next_element(start);
    };
    for (; (from = next(from, size(), existing)) != kNone && ids.size() < 64; ++from)
      ids.push_back(from);
    return from;
  }

  std::uint64_t work() const override { return size(); }

 private:
  // The least Id in [from, below) that is numbered first or that find(start, end) gives; or kNone.
  Id next(Id from, Id below, auto find) const {
    if (from >= below) return kNone;
    if (from < numbering_.firsts()) return from;
    const Element end = numbering_.element(below);
    for (Element element = numbering_.element(from); (element = find(element, end)) < end;
         ++element) {
      if (const Id id = numbering_.id(element); id >= from) return id;
    }
    return kNone;
  }

  const Problem& problem_;
  const FirstNumbering& numbering_;
  const std::unique_ptr<Members> members_;
  Slots slots_;
};

}  // namespace

std::unique_ptr<Search> reverse_search(Problem given, bool basic) {
  const auto problem = std::make_shared<const Problem>(std::move(given));
  if (problem->connected && !basic) {
    return reverse::make_search(
        std::make_shared<OwnNumbering>(problem->system),
        [=](reverse::Journal&) { return std::make_unique<BlackConnectedRule>(*problem); });
  }
  const auto& only = problem->sources.only;
  const auto numbering =
      std::make_shared<FirstNumbering>(problem->system->bound(), only.value_or(Elements()));
  const auto property = [=] { return std::make_unique<Compatible>(*problem, *numbering); };
  const reverse::Roots roots{.sources = only ? only->size() : kNone};
  return reverse::make_search(numbering, basic ? reverse::basic_rule(property, roots)
                                               : reverse::hereditary_rule(property, roots));
}

}  // namespace maxenum::pairs
