"""Matchings."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class Matching(OneGraphProperty):
    name = "matching"
    definition = "Edges of which no two share a node."
    element = "edge"
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree == 1 for _, degree in subgraph.degree)
