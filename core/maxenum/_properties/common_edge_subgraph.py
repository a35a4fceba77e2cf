"""Common subgraphs of two graphs that need not be induced."""

from functools import cached_property

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._properties.base import REVERSE, Search
from maxenum._properties.ground import Ground
from maxenum._properties.pair_ground import EdgePairs
from maxenum._properties.rings import CompleteRings, check_rings
from maxenum._properties.two_graphs import MatchParameters, TwoGraphProperty


class EdgeMatchParameters(MatchParameters):
    complete_rings: CompleteRings = False


class CommonEdgeSubgraph(TwoGraphProperty):
    name = "common_edge_subgraph"
    definition = "Pairs of an edge of each graph that one one-to-one map of the nodes carries over."
    element = "edge_pair"
    delay = "Polynomial with `reverse`, unless `distinct`. `branch` is faster, but bounds no gap."
    Params = EdgeMatchParameters
    params: EdgeMatchParameters

    @cached_property
    def ground(self) -> Ground:
        return EdgePairs(*self.pair)

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        if self.params.complete_rings:
            return ("branch/1",)
        return ("branch/1", *REVERSE) if self._is_small() else REVERSE

    def why_not(self, algorithm: str) -> str:
        if algorithm != "branch":
            return " with `complete_rings`"
        return f" when a graph has more than {_kernel.MOST_BRANCH_EDGES} nodes or edges"

    def check(self, filters: _kernel.Filters) -> None:
        if not self.params.complete_rings:
            return
        check_rings(filters)
        if not self._is_small():
            raise RequestError(
                f"`complete_rings` takes graphs of at most {_kernel.MOST_BRANCH_EDGES} nodes and "
                "as many edges. Compare `in_ring` as a label in its place."
            )

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        problem = (*self.labelled(), filters, self.params.connected, self.params.distinct)
        if order == "branch/1":
            return _kernel.branch_common_edge_subgraphs(*problem, self.params.complete_rings)
        return _kernel.reverse_common_edge_subgraphs(*problem, order == "reverse_basic/1")

    def _is_small(self) -> bool:
        items = max(max(len(graph.names), len(graph.edges)) for graph in self.pair)
        return items <= _kernel.MOST_BRANCH_EDGES
