"""Common induced subgraphs of two graphs."""

from collections import Counter
from functools import cached_property

from maxenum import _kernel
from maxenum._properties.base import REVERSE, Search
from maxenum._properties.ground import Ground
from maxenum._properties.pair_ground import NodePairs
from maxenum._properties.two_graphs import TwoGraphProperty

_ALWAYS_BRANCH_NODES = 64
_RARE_AGREEMENT = 1 / 7
_FEW_CONTINUATIONS = 2.5


class CommonSubgraph(TwoGraphProperty):
    name = "common_subgraph"
    definition = "Pairs of a node of each graph that are an isomorphism of induced subgraphs."
    element = "node_pair"
    delay = "Polynomial with `reverse`, unless `distinct`. `branch` is faster, but bounds no gap."

    @cached_property
    def ground(self) -> Ground:
        return NodePairs(*self.pair)

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        nodes = max(len(graph.names) for graph in self.pair)
        if nodes > _kernel.MOST_BRANCH_NODES:
            return REVERSE
        if self.params.connected and nodes > _ALWAYS_BRANCH_NODES and self._matches_die_out():
            return ("reverse/1", "branch/1", "reverse_basic/1")
        return ("branch/1", *REVERSE)

    def why_not(self, algorithm: str) -> str:
        return f" when a graph has more than {_kernel.MOST_BRANCH_NODES} nodes"

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        problem = (*self.labelled(), filters, self.params.connected, self.params.distinct)
        if order == "branch/1":
            return _kernel.branch_common_subgraphs(*problem)
        return _kernel.reverse_common_subgraphs(*problem, order == "reverse_basic/1")

    def _matches_die_out(self) -> bool:
        """Whether labels leave a matched pair few ways to go on, as in sparse graphs with many.

        Branching then spends its time on matches that it has already listed.
        """
        left, right = (
            Counter(zip(edges.repeat(2).tolist(), nodes[graph.edges].ravel().tolist(), strict=True))
            for graph, nodes, edges in zip(
                self.pair, self.node_labels, self.edge_labels, strict=True
            )
        )
        agreeing = sum(count * right[step] for step, count in left.items())
        pairs = len(self.pair[0].names) * len(self.pair[1].names)
        return agreeing <= min(
            _RARE_AGREEMENT * left.total() * right.total(), _FEW_CONTINUATIONS * pairs
        )
