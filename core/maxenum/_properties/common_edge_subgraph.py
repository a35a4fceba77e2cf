"""Common subgraphs of two graphs that need not be induced."""

from functools import cached_property

from maxenum import _kernel
from maxenum._properties.base import REVERSE, Search
from maxenum._properties.ground import Ground
from maxenum._properties.pair_ground import EdgePairs
from maxenum._properties.two_graphs import TwoGraphProperty


class CommonEdgeSubgraph(TwoGraphProperty):
    name = "common_edge_subgraph"
    definition = "Pairs of an edge of each graph that one one-to-one map of the nodes carries over."
    element = "edge_pair"
    delay = "Polynomial, unless `distinct`."

    @cached_property
    def ground(self) -> Ground:
        return EdgePairs(*self.pair)

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return REVERSE

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        problem = (*self.labelled(), filters, self.params.connected, self.params.distinct)
        return _kernel.reverse_common_edge_subgraphs(*problem, order == "reverse_basic/1")
