// The branching walk: cursors, ranges and splits for any tree of choices. See docs/branching.md.
//
// A search gives its tree as a Rule (rule.hpp), or as a Forest (forest.hpp) if it runs its own
// inner loop.
#pragma once

#include <cstddef>
#include <memory>

#include "base/search.hpp"

namespace maxenum::branch {

// A way down a tree of choices. Between calls, the deepest level stands at its next choice.
//
// The tree depends on the request alone. A sink that wants less only cuts branches off.
class Tree {
 public:
  virtual ~Tree() = default;

  // Opens level 0. False if the budget ran out first; it is then called again.
  virtual bool open(Budget& budget) = 0;

  virtual bool done() const = 0;

  // The choice under way at each level, and last the next choice of the deepest.
  virtual Elements path() const = 0;

  // Passes over choices of the deepest level until `choice` is next. False if it never is, or if
  // the budget ran out first.
  virtual bool seek(Element choice, Budget& budget) = 0;

  // Makes the next choice without output. False if that opens no level, or if the budget ran out
  // first.
  virtual bool descend(Budget& budget) = 0;

  // Goes on until the tree is done, the sink is full or the budget is spent.
  virtual void run(Budget& budget, Sink& sink) = 0;

  // The choices of a level that follow the path's, in order, as far as the budget reaches.
  virtual Elements later(std::size_t level, Budget& budget) = 0;

  // How many of so many later choices hold about half of their work.
  virtual std::size_t half(std::size_t choices) const = 0;

  // Forgets the later choices of the levels above, and of this one from `choice` on.
  virtual void end_at(std::size_t level, Element choice) = 0;
};

class TreeSearch : public Search {
 public:
  // A cursor that takes long to retrace is retraced, and may be refused, in Walk::advance.
  std::unique_ptr<Walk> walk(const Cursor& cursor) const final;
  void audit(const Cursor& cursor) const final;

  virtual std::unique_ptr<Tree> tree() const = 0;
};

}  // namespace maxenum::branch
