"""Black-connected cliques, the paper's running example."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import Field

from maxenum import _kernel
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import listed, quoted
from maxenum._properties.base import REVERSE, OneGraphProperty, Parameters, Search
from maxenum._properties.labels import Items, spelled

if TYPE_CHECKING:
    import networkx as nx


class Colouring(Parameters):
    attribute: str = Field(default="color", description="The edge attribute with the colours.")
    black: str | bool | int | float = Field(
        default="black", description="Its value on black edges. All other edges are white."
    )


class BcClique(OneGraphProperty):
    name = "bc_clique"
    definition = "A clique that its black edges connect."
    system_class = "connected hereditary"
    delay = "Polynomial."
    Params = Colouring
    params: Colouring

    def __init__(self, graph: Graph, other: Graph | None, params: Colouring) -> None:
        super().__init__(graph, other, params)
        colours = Items(graph, "edge").column(params.attribute, "attribute")
        black = [spelled(colour) == spelled(params.black) for colour in colours.values]
        self._black = np.array([*black, False], np.uint32)[colours.codes]
        if colours.values and not any(black):
            self.notes = (
                f"No edge is black, so each node is a solution: `black` is {quoted(params.black)}, "
                f"but the colours are {listed(colours.values)}.",
            )

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        black: nx.Graph[Any] = nx.empty_graph(subgraph)
        for u, v, attributes in subgraph.edges(data=True):
            colour = attributes.get(self.params.attribute)
            if colour is not None and spelled(colour) == spelled(self.params.black):
                black.add_edge(u, v)
        complete = all(degree == len(subgraph) - 1 for _, degree in subgraph.degree)
        return complete and nx.is_connected(black)

    def fingerprint(self) -> Iterator[bytes]:
        yield from super().fingerprint()
        yield self._black.astype(np.uint8).tobytes()

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return REVERSE

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        unlabelled = np.zeros(len(self.graph.names), np.uint32)
        coloured = _kernel.LabelledGraph(unlabelled, self.graph.edges, self._black)
        return _kernel.reverse_bc_cliques(coloured, filters, order == "reverse_basic/1")
