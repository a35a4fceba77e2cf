// The branching searches, and the choice of vector instructions.
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "searches/bicliques/database.hpp"
#include "searches/plexes/plex_search.hpp"
#include "searches/simd/instructions.hpp"

namespace maxenum::bindings {
namespace {

// Python passes (nodes, edges) in place of the graph.
template <class Result, class... Parameters>
void define(nb::module_& module, const char* name, Result (*call)(const Graph&, Parameters...)) {
  module.def(name, [call](std::size_t nodes, const PairArray& edges, Parameters... parameters) {
    const nb::gil_scoped_release unlocked;
    return call(Graph(nodes, view(edges)), parameters...);
  });
}

std::vector<std::string_view> instruction_sets() {
  std::vector<std::string_view> names;
  for (const branch::Instructions* set : branch::supported_instructions())
    names.push_back(set->name);
  return names;
}

bool is_bipartite(const Graph& graph) { return bicliques::cheaper_sides(graph).has_value(); }

const Part part([](nb::module_& module) {
  define(module, "greedy_plex_size", branch::plexes::greedy_size);
  define(module, "is_bipartite", is_bipartite);
  module.def("instruction_sets", instruction_sets, "Those that run here, the default first.");
  module.def("use_instruction_set", branch::use_instructions, "Applies to new walks.");
});

}  // namespace
}  // namespace maxenum::bindings
