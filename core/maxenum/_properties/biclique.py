"""Induced bicliques."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class Biclique(OneGraphProperty):
    name = "biclique"
    definition = (
        "Two groups of nodes with every edge between them and none inside either, or one node."
    )
    system_class = "connected hereditary"
    delay = "Polynomial."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        side = set(subgraph[next(iter(subgraph))])
        rest = set(subgraph) - side
        across = all(set(subgraph[node]) == (rest if node in side else side) for node in subgraph)
        return across and (len(subgraph) == 1 or bool(side))
