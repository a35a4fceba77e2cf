// The reverse search of each one-graph property.
#pragma once

#include "searches/properties/assemble.hpp"

namespace maxenum::properties {

// A small graph: bit j of entry i tells whether its nodes i and j are adjacent.
using Pattern = std::vector<std::uint32_t>;

std::unique_ptr<Search> cliques(const Problem& problem);
std::unique_ptr<Search> independent_sets(const Problem& problem);
std::unique_ptr<Search> plexes(const Problem& problem, std::size_t k, bool connected);
std::unique_ptr<Search> bounded_degree(const Problem& problem, std::size_t degree, bool connected);
std::unique_ptr<Search> induced_forests(const Problem& problem);
std::unique_ptr<Search> induced_bipartite(const Problem& problem);
std::unique_ptr<Search> induced_trees(const Problem& problem);
std::unique_ptr<Search> induced_paths(const Problem& problem);
std::unique_ptr<Search> connected_bipartite(const Problem& problem);
std::unique_ptr<Search> bicliques(const Problem& problem);
// The problem's `ends` are arcs.
std::unique_ptr<Search> acyclic_sets(const Problem& problem);
std::unique_ptr<Search> pattern_free(const Problem& problem, std::vector<Pattern> patterns,
                                     bool connected);

std::unique_ptr<Search> matchings(const Problem& problem);
std::unique_ptr<Search> spanning_forests(const Problem& problem);
std::unique_ptr<Search> cuts(const Problem& problem);
std::unique_ptr<Search> chordal_subgraphs(const Problem& problem);

}  // namespace maxenum::properties
