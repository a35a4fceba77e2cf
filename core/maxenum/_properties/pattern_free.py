"""Induced subgraphs without given induced patterns."""

from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import Field, field_validator

from maxenum._errors import GraphError
from maxenum._inputs import as_graph
from maxenum._inputs.inline import from_inline
from maxenum._properties.base import Arguments, Connectable, OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx

MOST_PATTERN_NODES = 12


def _canonical(pattern: Any, place: int) -> dict[str, Any]:
    """The pattern as an inline graph on 0, 1, 2, ..., however it was written."""
    try:
        if isinstance(pattern, list | tuple):
            graph = from_inline(
                {"edges": [list(e) if isinstance(e, tuple) else e for e in pattern]}
            )
        else:
            graph = from_inline(pattern) if isinstance(pattern, dict) else as_graph(pattern)
    except (GraphError, TypeError) as error:
        raise ValueError(f"pattern {place} is not a graph or a list of edges: {error}") from None
    if not 2 <= len(graph.names) <= MOST_PATTERN_NODES:
        raise ValueError(
            f"pattern {place} has {len(graph.names)} nodes; it needs 2 to {MOST_PATTERN_NODES}"
        )
    return {"nodes": list(range(len(graph.names))), "edges": graph.edges.tolist()}


class PatternFree(OneGraphProperty):
    name = "pattern_free"
    definition = "Nodes among which none of the patterns occurs as an induced subgraph."
    system_class = "hereditary; connected hereditary with `connected`"
    delay = "It can be exponential."

    class Params(Connectable):
        patterns: list[Any] = Field(
            min_length=1,
            max_length=100,
            description="Small graphs, each inline or as a list of edges.",
            examples=[[[[0, 1], [1, 2]]]],
        )

        @field_validator("patterns")
        @classmethod
        def _read(cls, patterns: list[Any]) -> list[Any]:
            return [_canonical(pattern, place) for place, pattern in enumerate(patterns, 1)]

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        for pattern in self.params.patterns:
            forbidden = nx.empty_graph(pattern["nodes"])
            forbidden.add_edges_from(pattern["edges"])
            matcher: Any = nx.isomorphism.GraphMatcher(subgraph, forbidden)
            if matcher.subgraph_is_isomorphic():
                return False
        return True

    def arguments(self) -> Arguments:
        rows: list[int] = []
        for pattern in self.params.patterns:
            rows += [0] * len(pattern["nodes"])
            first = len(rows) - len(pattern["nodes"])
            for u, v in pattern["edges"]:
                rows[first + u] |= 1 << v
                rows[first + v] |= 1 << u
        sizes = [len(pattern["nodes"]) for pattern in self.params.patterns]
        return {
            "connected": self.params.connected,
            "pattern_rows": np.array(rows, np.uint32),
            "pattern_sizes": np.array(sizes, np.uint32),
        }
