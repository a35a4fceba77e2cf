"""Induced paths."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class InducedPath(OneGraphProperty):
    name = "induced_path"
    definition = "Nodes that induce a path: a chain with no shortcut."
    system_class = "connected hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_tree(subgraph) and all(degree <= 2 for _, degree in subgraph.degree)
