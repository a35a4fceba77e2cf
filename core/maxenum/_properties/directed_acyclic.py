"""Induced acyclic subgraphs, the complements of minimal feedback vertex sets."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._properties.base import OneGraphProperty, Search

if TYPE_CHECKING:
    import networkx as nx


class DirectedAcyclic(OneGraphProperty):
    name = "directed_acyclic"
    definition = (
        "Nodes that induce no directed cycle or loop. The rest is a minimal feedback vertex set."
    )
    system_class = "hereditary"
    delay = "It can be exponential."

    def __init__(self, graph: Graph, other: Graph | None, params: Any) -> None:
        super().__init__(graph, other, params)
        if graph.arcs is None:
            raise RequestError(
                "directed_acyclic needs a directed graph, and this one is undirected. Read it "
                "with the option `directed` set to true, or ask for induced_forest."
            )
        self._arcs = graph.arcs

    def fingerprint(self) -> Iterator[bytes]:
        yield from self.ground.fingerprint()
        yield self._arcs.astype("<u4", copy=False).tobytes()

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_directed_acyclic_graph(subgraph)

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        nodes, _, _, basic = self.problem(algorithm, filters)
        return _kernel.reverse_acyclic_sets(nodes, self._arcs, filters, basic)
