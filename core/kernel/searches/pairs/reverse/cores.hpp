// The first half of the child test: which parts of a solution P could be the core of its child.
//
// For an outside element w and a source s, the core is what precedes w in the canonical order of
// the restricted solution R, from s. It is offered if s is the source of the core with w, and if
// completing the core gives P again.
#pragma once

#include "searches/pairs/reverse/completion.hpp"

namespace maxenum::pairs {

struct Core {
  Elements elements;  // ascending
  Slot source;        // in `elements`
  Rank pivot;         // of w
};

class Cores {
 public:
  virtual ~Cores() = default;

  // The least w from `from` on that may have a core, or kNoElement.
  virtual Element next_pivot(Element from) = 0;
  // Finds the first core for w whose source is `from` or beyond.
  virtual bool next_core(Element pivot, Element from, Core& core) = 0;
};

}  // namespace maxenum::pairs
