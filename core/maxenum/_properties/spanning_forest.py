"""Spanning trees and forests."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class SpanningForest(OneGraphProperty):
    name = "spanning_forest"
    definition = (
        "Edges that hold no cycle. In a connected graph the solutions are the spanning trees."
    )
    element = "edge"
    system_class = "hereditary"
    delay = "Polynomial."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_forest(subgraph)
