"""Cliques."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class Clique(OneGraphProperty):
    name = "clique"
    definition = "Nodes of which every two are adjacent."
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree == len(subgraph) - 1 for _, degree in subgraph.degree)
