// What every algorithm offers: bounded calls from any cursor.
#pragma once

#include <memory>
#include <optional>

#include "base/budget.hpp"
#include "base/cursor.hpp"
#include "base/filters.hpp"
#include "base/sink.hpp"

namespace maxenum {

// A cursor in motion. All that it holds beyond the cursor is a bounded cache.
class Walk {
 public:
  virtual ~Walk() = default;

  // Offers solutions to the sink until it is full, the budget is spent or the range is done, and
  // returns whether the range is done. It stops right after the solution that fills the sink.
  virtual bool advance(Budget& budget, Sink& sink) = 0;

  // Where the walk stands. Not called once the range is done.
  virtual Cursor cursor() const = 0;

  // Gives away the far part of the range, about half where it can tell, or nothing if no cut is
  // possible from here. This walk's solutions followed by the far part's are the old range's.
  virtual std::optional<Cursor> split(Budget& budget) = 0;
};

// A prepared search. It never changes, and outlives its walks.
class Search {
 public:
  virtual ~Search() = default;

  // Throws BadCursor unless the cursor is a state of this search. No cursor may crash it.
  virtual std::unique_ptr<Walk> walk(const Cursor& cursor) const = 0;

  // The checks on a stranger's cursor that are too slow to repeat at every slice.
  virtual void audit(const Cursor& cursor) const { walk(cursor); }

  // May offer the sink one good maximal solution, as the first best so far. The walk finds it
  // again.
  virtual void greedy(Budget&, Sink&) const {}

  // The elements in the order that the search numbers them, where it holds such a list.
  virtual Elements order() const { return {}; }
};

}  // namespace maxenum
