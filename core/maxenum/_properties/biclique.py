"""Induced bicliques."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import Field

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._properties.base import REVERSE, Arguments, OneGraphProperty, Parameters

if TYPE_CHECKING:
    import networkx as nx


class Biclique(OneGraphProperty):
    name = "biclique"
    definition = (
        "Two groups of nodes with every edge between them and none inside either, or one node."
    )
    system_class = "connected hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    class Params(Parameters):
        min_left: int = Field(default=0, ge=0, le=2**31, description="The fewest on the left side.")
        min_right: int = Field(default=0, ge=0, le=2**31, description="The fewest on the right.")

    def check(self, filters: _kernel.Filters) -> None:
        if self._reads_sides and self.graph.sides is None:
            raise RequestError(
                "min_left and min_right need a graph with two sides, and this one has none. "
                "Read it with `two_sided`."
            )

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        if self._reads_sides:
            return ("branch/2", *REVERSE)
        if _kernel.is_bipartite(len(self.graph.names), self.graph.edges):
            return ("branch/2", "branch/1", *REVERSE)
        return ("branch/1", *REVERSE)

    def arguments(self) -> Arguments:
        return {**super().arguments(), "sides": np.array(self._sides, np.uint32)}

    def fingerprint(self) -> Iterator[bytes]:
        yield from super().fingerprint()
        if self._reads_sides:
            yield bytes(self._sides)

    @property
    def _reads_sides(self) -> bool:
        return bool(self.params.min_left or self.params.min_right)

    @property
    def _sides(self) -> Any:
        return self.graph.sides if self._reads_sides else ()

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        side = set(subgraph[next(iter(subgraph))])
        rest = set(subgraph) - side
        across = all(set(subgraph[node]) == (rest if node in side else side) for node in subgraph)
        return across and (len(subgraph) == 1 or bool(side))
