"""What the two kinds of common subgraph share: parameters, labels and notes."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from maxenum import _kernel
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import listed
from maxenum._properties.base import Parameters, Property
from maxenum._properties.labels import Items, shared_labels

NodeLabel = Annotated[
    str | list[str] | None,
    Field(description="A node attribute, or several, that matched nodes must share."),
]
EdgeLabel = Annotated[
    str | list[str] | None,
    Field(description="An edge attribute, or several, that matched edges must share."),
]


class MatchParameters(Parameters):
    connected: bool = Field(default=True, description="Only connected matches are good.")
    node_label: NodeLabel = None
    edge_label: EdgeLabel = None
    distinct: bool = Field(
        default=False, description="Keep only the least mapping between each two matched sets."
    )


class TwoGraphProperty(Property):
    graphs = 2
    system_class = "connected hereditary; hereditary without `connected`"
    Params = MatchParameters
    params: MatchParameters

    def __init__(self, graph: Graph, other: Graph | None, params: MatchParameters) -> None:
        super().__init__(graph, other, params)
        assert other is not None  # bind() has refused the request otherwise
        self.pair = (graph, other)
        nodes = Items(graph, "node", "`graph`"), Items(other, "node", "`other`")
        edges = Items(graph, "edge", "`graph`"), Items(other, "edge", "`other`")
        self.node_labels = shared_labels(nodes, params.node_label)
        self.edge_labels = shared_labels(edges, params.edge_label)
        if not params.node_label and not params.edge_label:
            self.notes = unused_labels(nodes, edges)

    def labelled(self) -> tuple[_kernel.LabelledGraph, _kernel.LabelledGraph]:
        left, right = (
            _kernel.LabelledGraph(self.node_labels[side], graph.edges, self.edge_labels[side])
            for side, graph in enumerate(self.pair)
        )
        return left, right

    def fingerprint(self) -> Iterator[bytes]:
        yield from self.ground.fingerprint()
        for numbers in (*(one.edges for one in self.pair), *self.node_labels, *self.edge_labels):
            yield numbers.astype("<u4", copy=False).tobytes()


def unused_labels(*sides: tuple[Items, Items]) -> tuple[str, ...]:
    offers = [
        f"`{left.kind}_label` could be {listed(sorted(shared))}"
        for left, right in sides
        if (shared := left.attributes.keys() & right.attributes.keys())
    ]
    if not offers:
        return ()
    return (f"No label is compared, so any node matches any other: {'; '.join(offers)}.",)
