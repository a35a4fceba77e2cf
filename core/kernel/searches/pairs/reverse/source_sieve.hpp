// Rules out most sources of a large P without looking at their cores.
//
// A core from source s lies in a prefix of P's breadth-first order from s. While its completion
// stays in P it fills that order in, so it returns to P only if the whole prefix does. One
// completion of the prefix thus answers for every w whose core is known to lie within it.
#pragma once

#include "searches/pairs/reverse/completion.hpp"

namespace maxenum::pairs {

class SourceSieve {
 public:
  SourceSieve(const Members& parent, const Sources& sources, Completion& completion)
      : parent_(parent), sources_(sources), completion_(completion) {}

  // Forgets the last P.
  void load();
  // Turns to the next w, given the members that it conflicts with and those beside it.
  void focus(Element pivot, const Slots& conflicts, const Slots& links);
  bool rules_out(Slot source);

 private:
  // Below this size, the cores themselves are as cheap to look at.
  static constexpr Slot kLeastMembers = 200;
  // This keeps each step short. What is not yet known is not ruled out.
  static constexpr int kStudiesPerPivot = 4;

  struct Verdict {
    bool studied = false;
    // If the order from s fails up to the first lesser source: a shortest path to that source. A
    // core cannot get beyond it unless w breaks the path.
    Slots path;
  };

  void study(Slot source);
  void find_pi();
  bool precedes_pi() const;
  bool precedes_its_conflicts() const;
  bool completes(std::size_t prefix);

  const Members& parent_;
  const Sources& sources_;
  Completion& completion_;
  std::vector<Verdict> verdicts_;

  // The breadth-first tree from source(P), and the rank of pi(P) in it.
  Slot first_source_ = kNoSlot;
  Slots first_above_;
  std::vector<std::uint32_t> first_layers_;
  Rank pi_{};

  Element pivot_ = kNoElement;
  Slots conflicts_, links_;
  std::vector<char> conflicting_;
  int studies_left_ = 0;

  // The last study's order and tree.
  Slots order_, above_, slots_;
  std::vector<std::uint32_t> layers_;
  Elements prefix_;
};

}  // namespace maxenum::pairs
