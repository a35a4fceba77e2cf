"""Common induced subgraphs of two graphs."""

from functools import cached_property

from maxenum import _kernel
from maxenum._properties.base import Search
from maxenum._properties.ground import Ground
from maxenum._properties.pair_ground import NodePairs
from maxenum._properties.two_graphs import TwoGraphProperty


class CommonSubgraph(TwoGraphProperty):
    name = "common_subgraph"
    definition = "Pairs of a node of each graph that are an isomorphism of induced subgraphs."
    element = "node_pair"
    delay = "Polynomial with `reverse`, unless `distinct`. `branch` is faster, but bounds no gap."

    @cached_property
    def ground(self) -> Ground:
        return NodePairs(*self.pair)

    def algorithms(self, filters: _kernel.Filters) -> tuple[str, ...]:
        small = all(len(graph.names) <= _kernel.MOST_BRANCH_NODES for graph in self.pair)
        return (*(["branch"] if small else []), *super().algorithms(filters))

    def why_not(self, algorithm: str) -> str:
        return f" when a graph has more than {_kernel.MOST_BRANCH_NODES} nodes"

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        problem = (*self.labelled(), filters, self.params.connected, self.params.distinct)
        if algorithm == "branch":
            return _kernel.branch_common_subgraphs(*problem)
        return _kernel.reverse_common_subgraphs(*problem, algorithm == "reverse_basic")
