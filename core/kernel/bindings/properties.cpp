// The reverse searches of the one-graph properties.
#include "searches/properties/properties.hpp"

#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"

namespace maxenum::bindings {
namespace {

using namespace properties;

// Python passes (nodes, edges, filters, basic), then the property's own parameters.
template <class... Parameters>
void define(nb::module_& module, const char* name,
            std::unique_ptr<Search> (*search)(const Problem&, Parameters...)) {
  module.def(name, [search](std::size_t nodes, const PairArray& edges, const Filters& filters,
                            bool basic, Parameters... parameters) {
    const nb::gil_scoped_release unlocked;
    return search({nodes, view(edges), filters, basic}, parameters...);
  });
}

const Part part([](nb::module_& module) {
  define(module, "reverse_cliques", cliques);
  define(module, "reverse_independent_sets", independent_sets);
  define(module, "reverse_plexes", plexes);
  define(module, "reverse_bounded_degree", bounded_degree);
  define(module, "reverse_induced_forests", induced_forests);
  define(module, "reverse_induced_bipartite", induced_bipartite);
  define(module, "reverse_induced_trees", induced_trees);
  define(module, "reverse_induced_paths", induced_paths);
  define(module, "reverse_connected_bipartite", connected_bipartite);
  define(module, "reverse_bicliques", bicliques);
  define(module, "reverse_acyclic_sets", acyclic_sets);
  define(module, "reverse_pattern_free", pattern_free);
  define(module, "reverse_matchings", matchings);
  define(module, "reverse_spanning_forests", spanning_forests);
  define(module, "reverse_cuts", cuts);
  define(module, "reverse_chordal_subgraphs", chordal_subgraphs);
});

}  // namespace
}  // namespace maxenum::bindings
