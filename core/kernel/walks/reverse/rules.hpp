// The child rules that work for any property of their class.
#pragma once

#include "base/graph.hpp"
#include "walks/reverse/property.hpp"

namespace maxenum::reverse {

// Algorithm 2 for a hereditary property.
RuleFactory hereditary_rule(PropertyFactory property, Roots roots);

// Algorithm 2 for the sets that have the property and are connected in `links`. The property is
// only ever given connected sets, each grown by a neighbour at a time.
RuleFactory connected_rule(PropertyFactory property, std::shared_ptr<const Graph> links,
                           Roots roots);

// Algorithm 1, for a strongly accessible property whose solutions hold only good singletons.
RuleFactory basic_rule(PropertyFactory property, Roots roots);

}  // namespace maxenum::reverse
