"""Independent sets."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import REVERSE, OneGraphProperty
from maxenum._properties.clique import clique_orders

if TYPE_CHECKING:
    import networkx as nx

# `branch` keeps a bit for every pair of nodes, and its way down to a solution is quadratic.
_SMALL_NODES = 8192
_DENSE_PAIRS_PER_EDGE = 20


class IndependentSet(OneGraphProperty):
    name = "independent_set"
    definition = "Nodes of which no two are adjacent."
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return subgraph.number_of_edges() == 0

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        nodes = len(self.graph.names)
        pairs = nodes * (nodes - 1) // 2
        if nodes <= _SMALL_NODES or pairs <= _DENSE_PAIRS_PER_EDGE * len(self.graph.edges):
            return clique_orders(filters)
        return REVERSE

    def why_not(self, algorithm: str) -> str:
        return (
            f" on a graph of more than {_SMALL_NODES} nodes in which fewer than one pair in "
            f"{_DENSE_PAIRS_PER_EDGE} is an edge"
        )
