// A k-plex tree of some width, which serves one root after another.
#pragma once

#include <memory>

#include "searches/plexes/neighbourhood.hpp"
#include "walks/branch/forest.hpp"
#include "walks/branch/report.hpp"

namespace maxenum::branch::plexes {

class ReusableTree : public Subtree {
 public:
  // As Forest::open, for the root whose neighbourhood was read last.
  virtual Subtree* open(Sink* sink) = 0;
};

std::unique_ptr<ReusableTree> many_column_tree(const Problem& problem, const Neighbourhood& graph,
                                               Report& report);

}  // namespace maxenum::branch::plexes
