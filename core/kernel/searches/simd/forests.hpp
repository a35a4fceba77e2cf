// The trees for one instruction set. See prelude.hpp for where to include this.
#pragma once

#include "searches/cliques/clique_forest.hpp"
#include "searches/plexes/plex_forest.hpp"

namespace maxenum::branch {

template <class Isa>
std::unique_ptr<Forest> clique_forest(std::unique_ptr<cliques::NeighbourhoodReader> reader,
                                      const Ranking& ranking, const Filters& filters) {
  return std::make_unique<cliques::CliqueForest<Isa>>(std::move(reader), ranking, filters);
}

template <class Isa>
std::unique_ptr<Forest> plex_forest(const plexes::Problem& problem) {
  return std::make_unique<plexes::PlexForest<Isa>>(problem);
}

}  // namespace maxenum::branch
