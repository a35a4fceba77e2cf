"""Chordal subgraphs: the case for Algorithm 1."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx

_MOST_EDGES = 25


class ChordalSubgraph(OneGraphProperty):
    name = "chordal_subgraph"
    definition = "Edges among which every cycle of four or more has a chord."
    element = "edge"
    system_class = "strongly accessible"
    delay = "Exponential in the size of a solution."

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return ("reverse_basic/1",)

    def advice(self, filters: _kernel.Filters) -> str | None:
        if self.ground.size <= _MOST_EDGES:
            return None
        return (
            f"Warning: chordal_subgraph is usable up to about {_MOST_EDGES} edges, and this graph "
            f"has {self.ground.size:,}. The first solution comes at once, but the next may never "
            "come. Set `limit` to 1, or search a smaller part of the graph."
        )

    def why_not(self, algorithm: str) -> str:
        return ", which is not commutable" if algorithm == "reverse" else ""

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_chordal(subgraph)
