// A tree of choices, given by its three moves.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "walks/branch/tree.hpp"

namespace maxenum::branch {

// A stack of levels. It starts with level 0 open, before that level's first choice.
//
// A level's choices are distinct elements. To include or exclude, let one level include its first
// choice, then exclude that and include the second, and so on. If what is left in the end is a
// solution, offer it as a last choice, under the name of any of its elements.
//
// The sink is null while a path is retraced. What a sink wants may end a level early or refuse a
// descent, but must never skip a choice or change one.
class Rule {
 public:
  virtual ~Rule() = default;

  // Set-up that may take long. False if the budget ran out first; it is then called again.
  virtual bool prepare(Budget&) { return true; }

  // Passes over the deepest level's last choice, if any, and returns its next. It emits nothing.
  virtual std::optional<Element> next(Sink* sink) = 0;

  // Follows that choice, and returns whether a level opened below. It emits one solution at most.
  virtual bool descend(Sink* sink) = 0;

  // Closes the deepest level, which is not level 0.
  virtual void climb() = 0;

  // A descent that takes long may set this and return false. It is then called again, with no
  // other move in between.
  bool paused = false;

  // A costly move adds roughly its memory accesses, so that the clock is read in time.
  std::uint64_t work = 0;
};

class RuleSearch : public TreeSearch {
 public:
  std::unique_ptr<Tree> tree() const final;

  virtual std::unique_ptr<Rule> rule() const = 0;

  // Follows each level's first choice.
  void greedy(Budget& budget, Sink& sink) const override;
};

// For a rule that is made from one prepared value, which its walks share.
template <class Made, class Prepared>
class SearchOf : public RuleSearch {
 public:
  template <class... Arguments>
  explicit SearchOf(const Arguments&... arguments) : prepared_(arguments...) {}

  std::unique_ptr<Rule> rule() const override { return std::make_unique<Made>(prepared_); }

 protected:
  const Prepared prepared_;
};

}  // namespace maxenum::branch
