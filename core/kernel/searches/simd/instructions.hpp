// The choice of vector instructions, made when the program runs. All give the same order.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "searches/cliques/neighbourhood.hpp"
#include "searches/plexes/neighbourhood.hpp"
#include "walks/branch/forest.hpp"

namespace maxenum::branch {

struct Instructions {
  std::string_view name;
  std::unique_ptr<Forest> (*clique_forest)(std::unique_ptr<cliques::NeighbourhoodReader>,
                                           const Ranking&, const Filters&);
  std::unique_ptr<Forest> (*plex_forest)(const plexes::Problem&);
};

extern const Instructions kPortable, kAvx2, kAvx512;

// Those that this processor runs, the fastest first.
std::vector<const Instructions*> supported_instructions();

// What new walks use: the fastest, unless a test or a benchmark has asked for another.
const Instructions& instructions();
void use_instructions(std::string_view name);

}  // namespace maxenum::branch
