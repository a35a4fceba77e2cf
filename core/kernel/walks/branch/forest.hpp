// A tree of choices as a row of roots, each with a subtree that runs its own inner loop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "walks/branch/ranking.hpp"
#include "walks/branch/tree.hpp"

namespace maxenum::branch {

// The way down from one root. Level i holds the choices that follow the root and i other choices.
// Between calls, the deepest level has a choice left.
class Subtree {
 public:
  virtual ~Subtree() = default;

  // None once the tree is done.
  virtual std::size_t levels() const = 0;

  // The choice under way at each level, and last the next choice of the deepest.
  virtual std::vector<Rank> path() const = 0;

  // The choices of a level that have not been started, in order.
  virtual std::vector<Rank> untried(std::size_t level) = 0;

  // Forgets all but the first `count` untried choices. The deepest level must keep one.
  virtual void keep(std::size_t level, std::size_t count) = 0;

  // Passes over choices of the deepest level until `choice` is next. False if it never is.
  virtual bool seek(Rank choice) = 0;

  // Makes the next choice without output. False if that opens no level.
  virtual bool descend() = 0;

  // Goes on until the tree is done, the sink is full or the budget is spent.
  virtual void run(Budget& budget, Sink& sink) = 0;
};

// One walk's working memory, which holds one tree at a time.
class Forest {
 public:
  virtual ~Forest() = default;

  // The root's tree, or null if it leaves no choice. Its one solution, if any, then goes to the
  // sink, which is null while a cursor is retraced.
  virtual Subtree* open(Rank root, Sink* sink) = 0;

  // Roughly the memory accesses of the last open().
  virtual std::uint64_t work() const = 0;
};

// A search whose roots are all the ranked nodes, in order.
class ForestSearch : public TreeSearch {
 public:
  std::unique_ptr<Tree> tree() const final;

  virtual const Ranking& ranking() const = 0;
  virtual std::unique_ptr<Forest> forest() const = 0;
};

}  // namespace maxenum::branch
