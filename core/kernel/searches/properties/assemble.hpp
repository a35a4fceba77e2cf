// From a property, a graph and the filters to a reverse search.
#pragma once

#include <memory>

#include "base/graph.hpp"
#include "base/registry.hpp"
#include "walks/reverse/property.hpp"

namespace maxenum::properties {

using reverse::Id;
using reverse::Ids;
using reverse::kDeadEnd;
using reverse::keep_if;
using reverse::kGood;
using reverse::kNone;
using reverse::Property;
using reverse::PropertyFactory;
using reverse::Restriction;

using SharedGraph = std::shared_ptr<const Graph>;

enum class Kind { hereditary, connected, strongly_accessible };

// Whether a solution is listed, given the element of each Id.
using Listed = std::function<bool(const Ids&, std::span<const Node>)>;

// The search's numbering: the elements that the filters name, then the rest of `order`.
// Elements outside `order` are left out of the search.
struct Layout {
  Layout(std::size_t elements, std::span<const Node> order, const Filters& filters, Kind kind);

  std::vector<Node> order;
  reverse::Roots roots;
  std::size_t elements;
  Kind kind;
  Listed listed;
};

// `links` is needed for Kind::connected.
std::unique_ptr<Search> assemble(Layout layout, bool basic, PropertyFactory property,
                                 SharedGraph links = nullptr);

// The nodes by falling degree. Sparse connected sets are found several times faster in this order,
// since a hub is the source of most of them and the other candidates die early.
std::vector<Node> hubs_first(const Graph& graph);

using NodeOrder = std::function<std::vector<Node>(const Graph&)>;

// A search over the nodes that `order` gives: by default, hubs first for connected sets and
// degeneracy order for others. `make` is given the graph on those nodes, renumbered.
std::unique_ptr<Search> node_search(const Problem& problem, Kind kind,
                                    std::function<std::unique_ptr<Property>(const Graph&)> make,
                                    NodeOrder order = nullptr, Listed listed = nullptr);

}  // namespace maxenum::properties
