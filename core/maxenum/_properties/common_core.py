"""What a series of graphs shares with one graph."""

import math
from collections.abc import Iterator

import numpy as np
from pydantic import Field

from maxenum import _kernel
from maxenum._errors import GraphError, RequestError
from maxenum._graphs.collection import members
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import quoted
from maxenum._properties.base import REVERSE, Arguments, Parameters, Property
from maxenum._properties.labels import Items, shared_labels
from maxenum._properties.rings import CompleteRings, check_rings
from maxenum._properties.two_graphs import EdgeLabel, NodeLabel, unused_labels

# The paper's search holds every pair of edges that meet.
_MOST_MEETING_PAIRS = 10_000_000


class CoreParameters(Parameters):
    node_label: NodeLabel = None
    edge_label: EdgeLabel = None
    complete_rings: CompleteRings = False
    min_share: float = Field(
        default=1, gt=0, le=1, description="The share of the series in which a core must occur."
    )


class CommonCore(Property):
    name = "common_core"
    definition = "Edges that form a connected subgraph which occurs in the graphs of `other`."
    element = "edge"
    graphs = 2
    system_class = "connected hereditary"
    delay = "No bound: testing one set is subgraph isomorphism."
    Params = CoreParameters
    params: CoreParameters

    def __init__(self, graph: Graph, other: Graph | None, params: CoreParameters) -> None:
        super().__init__(graph, other, params)
        assert other is not None  # bind() has refused the request otherwise
        try:
            series = members(other)
        except GraphError as error:
            raise RequestError(f"In `other`: {error}") from error
        titled = [(graph, "`graph`")]
        titled += [(one.graph, f"the member {quoted(one.name)} of `other`") for one in series]
        nodes = [Items(one, "node", title) for one, title in titled]
        edges = [Items(one, "edge", title) for one, title in titled]
        if not params.node_label and not params.edge_label:
            self.notes = unused_labels((nodes[0], nodes[1]), (edges[0], edges[1]))
        node_labels = shared_labels(nodes, params.node_label)
        edge_labels = shared_labels(edges, params.edge_label)
        starts = np.cumsum([0, *map(len, nodes[1:])], dtype=np.uint32)
        ends = [one.graph.edges + start for one, start in zip(series, starts, strict=False)]
        self._arrays = {
            "node_labels": node_labels[0],
            "edge_labels": edge_labels[0],
            "other_node_labels": np.concatenate(node_labels[1:]),
            "other_edge_labels": np.concatenate(edge_labels[1:]),
            "other_ends": np.concatenate(ends).reshape(-1),
            "starts": starts,
        }
        # 0.28 of 25 is 7, though not in floating point.
        self._needed = max(math.ceil(params.min_share * len(series) - 1e-9), 1)

    def arguments(self) -> Arguments:
        numbers = {"needed": self._needed, "complete_rings": self.params.complete_rings}
        return {**self._arrays, **numbers}

    def fingerprint(self) -> Iterator[bytes]:
        yield from super().fingerprint()
        for numbers in self._arrays.values():
            yield numbers.astype("<u4", copy=False).tobytes()

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        degrees = np.bincount(self.graph.edges.ravel())
        if self.params.complete_rings or degrees @ degrees > 2 * _MOST_MEETING_PAIRS:
            return ("branch/1",)
        if filters.optimizing:
            return ("branch/1", *REVERSE)
        return ("reverse/1", "branch/1", "reverse_basic/1")

    def why_not(self, algorithm: str) -> str:
        if self.params.complete_rings:
            return " with `complete_rings`"
        return f" when more than {_MOST_MEETING_PAIRS:,} pairs of edges meet"

    def check(self, filters: _kernel.Filters) -> None:
        if self.params.complete_rings:
            check_rings(filters)

    def empty_is_maximal(self) -> bool:
        start = _kernel.Cursor([], None, None, None, 0, [], None)
        return self.search("branch/1", _kernel.Filters()).walk(start).cursor().w is None
