"""Induced acyclic subgraphs, the complements of minimal feedback vertex sets."""

from typing import TYPE_CHECKING, Any

from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class DirectedAcyclic(OneGraphProperty):
    name = "directed_acyclic"
    definition = (
        "Nodes that induce no directed cycle or loop. The rest is a minimal feedback vertex set."
    )
    directed = True
    system_class = "hereditary"
    delay = "It can be exponential."
    undirected_twin = "induced_forest"

    def __init__(self, graph: Graph, other: Graph | None, params: Any) -> None:
        super().__init__(graph, other, params)
        if graph.arcs is None:
            raise RequestError(
                f"{self.name} needs a directed graph, and this one is undirected. Read it "
                f"with the option `directed` set to true, or ask for {self.undirected_twin}."
            )

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_directed_acyclic_graph(subgraph)

    def empty_is_maximal(self) -> bool:
        loops = self.ends[:, 0] == self.ends[:, 1]
        return int(loops.sum()) == self.ground.size
