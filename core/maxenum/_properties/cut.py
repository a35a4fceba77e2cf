"""Maximal cuts."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class Cut(OneGraphProperty):
    name = "cut"
    definition = "Edges that hold no cycle of odd length, and so all run between two sides."
    element = "edge"
    system_class = "hereditary"
    delay = "It can be exponential."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return bool(nx.is_bipartite(subgraph))
