// The half of the reverse search that knows the set system: who is whose child.
#pragma once

#include <functional>
#include <memory>

#include "base/cursor.hpp"
#include "walks/reverse/journal.hpp"

namespace maxenum::reverse {

// An element under the search's own numbering, which decides every tie. A set is sorted Ids.
using Id = std::uint64_t;
using Ids = std::vector<Id>;
inline constexpr Id kNone = ~Id{0};

// Between Ids and the Elements that Python knows.
class Numbering {
 public:
  virtual ~Numbering() = default;
  virtual Element element(Id id) const = 0;
  // kNone if the element is not in this search.
  virtual Id id(Element element) const = 0;
  virtual Elements order() const { return {}; }
  // A filter of the property's own, for solutions that are walked but not listed.
  virtual bool is_listed(const Ids& /*solution*/) const { return true; }
};

// What a rule remembers about one P. It can always be worked out again.
struct Notes {
  virtual ~Notes() = default;
};

// One choice on the way to an R: whether the member P[index] stays.
struct Decision {
  std::uint32_t index;
  bool kept;
};

// The state at one solution. An empty R or S stands for null.
struct Tuple {
  Ids P;
  Id w = kNone;
  Ids R;
  Ids S;
  // The position in a restricted problem that branches. While R is set, a prefix of the way to R.
  std::vector<Decision> path;
  // The last source tried for R, for a rule that pauses between sources.
  Id tried_source = kNone;
  // Differs whenever P may, so that a rule can keep one large cache for the current P.
  std::uint64_t serial = 0;
  std::unique_ptr<Notes> notes;
};

enum class Outcome { found, none, paused };

// Each walk has its own rule, so a rule may keep scratch space. Every call should take about one
// pass over the graph at most; one that needs more moves the tuple on and answers `paused`.
class ChildRule {
 public:
  virtual ~ChildRule() = default;

  // The least element after `after` (kNone: the least of all) that may be the source of a root.
  virtual Id next_source(Id after) = 0;
  // Sets `root` to complete({source}), and tells whether `source` is still its source.
  virtual bool root(Id source, Ids& root) = 0;

  // The tuple has a new, non-empty P. `pi` is pi(P), or kNone if the walk did not come from above.
  // The notes are null or those of an earlier P, for reuse.
  virtual void open(Tuple& tuple, Id pi) = 0;
  // The next element after tuple.w, or kNone. It may pass over elements that give no child.
  virtual Id next_element(Tuple& tuple) = 0;
  // Sets tuple.R to the restricted solution after it (the first, if empty). It may pass over those
  // that give no child.
  virtual Outcome next_restricted(Tuple& tuple) = 0;
  // The child of (P, w, R) after tuple.S (the first, if empty).
  virtual Outcome next_child(Tuple& tuple, Ids& child) = 0;
  // Sets P, w and R to parent(S), pi(S) and r(S). For a root: nothing, the source, the source.
  virtual void parent(const Ids& solution, Tuple& tuple) = 0;

  // Whether the set, whose Ids are valid, is a maximal solution in this search's forest.
  virtual bool is_solution(const Ids& set) = 0;
  // Whether R and the path fit P, a solution, and w. R is known to lie in P + w and to hold w.
  virtual bool is_position(Tuple& tuple) = 0;

  // Roughly the memory accesses of one call, to pace the reading of the clock.
  virtual std::uint64_t step_work() const = 0;
};

using RuleFactory = std::function<std::unique_ptr<ChildRule>(Journal&)>;

}  // namespace maxenum::reverse
