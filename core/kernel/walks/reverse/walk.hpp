// The paper's Algorithm 3: the one stateless traversal, for any child rule.
#pragma once

#include <memory>
#include <vector>

#include "base/search.hpp"
#include "walks/reverse/child_rule.hpp"

namespace maxenum::reverse {

std::unique_ptr<Search> make_search(std::shared_ptr<const Numbering> numbering, RuleFactory rule);

class ReverseWalk final : public Walk {
 public:
  // Checks the cursor's shape, which is all that memory safety needs.
  ReverseWalk(const Numbering& numbering, const RuleFactory& rule, const Cursor& cursor);

  bool advance(Budget& budget, Sink& sink) override;
  Cursor cursor() const override;
  std::optional<Cursor> split(Budget& budget) override;
  // Checks the cursor's meaning, as far as the budget allows. The walk is of no use afterwards.
  void audit(Budget& budget);

 private:
  struct End {
    std::uint64_t depth;
    Id w;
  };

  // The tuples of the nearest ancestors are kept, in a ring, to save working them out again.
  static constexpr std::size_t kRing = 128;
  static constexpr std::size_t kCachedElements = 1 << 20;

  Tuple& at(std::uint64_t depth) { return ring_[depth % kRing]; }
  const Tuple& at(std::uint64_t depth) const { return ring_[depth % kRing]; }

  bool step(Sink& sink);
  Outcome next_child(Tuple& tuple);
  Outcome next_restricted(Tuple& tuple);
  Id next_element(Tuple& tuple);
  void descend(Sink& sink);
  void climb(Sink& sink);
  void open(Tuple& tuple, Id pi);
  void find_parent(const Ids& solution, std::uint64_t depth, Tuple& parent);
  void output(const Ids& solution, Sink& sink);
  Id middle_of_rest(const Tuple& tuple, std::uint64_t depth, Budget& budget);

  Id read(Element element, const char* part) const;
  Ids read(const Elements& elements, const char* part) const;
  void read_inner(std::span<const std::uint64_t> inner);
  Elements write(const Ids& set) const;

  const Numbering& numbering_;
  Journal journal_;
  std::unique_ptr<ChildRule> rule_;
  std::vector<Tuple> ring_{kRing};
  std::uint64_t depth_;
  std::size_t cached_ancestors_ = 0;
  std::optional<End> end_;
  // P has no more children, and the search for its parent was interrupted.
  bool climbing_ = false;
  std::uint64_t serial_ = 0;
  Ids child_;
  Elements solution_;
};

}  // namespace maxenum::reverse
