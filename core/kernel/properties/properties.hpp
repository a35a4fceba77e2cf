// The reverse search of each one-graph property. Each is defined in a file of its own.
#pragma once

#include "properties/assemble.hpp"

namespace maxenum::properties {

std::unique_ptr<Search> cliques(const Problem& problem);
std::unique_ptr<Search> independent_sets(const Problem& problem);
std::unique_ptr<Search> matchings(const Problem& problem);

}  // namespace maxenum::properties
