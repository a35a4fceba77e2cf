"""Independent sets."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import OneGraphProperty, Search

if TYPE_CHECKING:
    import networkx as nx


class IndependentSet(OneGraphProperty):
    name = "independent_set"
    definition = "Nodes of which no two are adjacent."
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return subgraph.number_of_edges() == 0

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        return _kernel.reverse_independent_sets(*self.problem(algorithm, filters))
