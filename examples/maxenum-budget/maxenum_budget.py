"""An example plug-in: connected sets of nodes whose costs stay within a budget."""

from collections.abc import Hashable, Iterable

import networkx as nx
from pydantic import BaseModel, Field

import maxenum


class WithinBudget(maxenum.GraphProperty):
    definition = "Connected nodes whose costs add up to at most the budget."
    # Every connected part of a good set is good, and such systems are commutable.
    kind = "commutable"
    delay = "Exponential in the size of a solution."

    class Params(BaseModel):
        budget: float = Field(gt=0, description="The most that a set may cost.")
        cost: str = Field(default="cost", description="The node attribute; 1 where it is missing.")

    def is_good(self, subset: frozenset[Hashable]) -> bool:
        total = sum(self._cost(node) for node in subset)
        return total <= self.params.budget and nx.is_connected(self.graph.subgraph(subset))

    def neighbours(self, element: Hashable) -> Iterable[Hashable]:
        return self.graph.neighbors(element)

    def _cost(self, node: Hashable) -> float:
        cost = float(self.graph.nodes[node].get(self.params.cost, 1))
        if cost < 0:
            raise ValueError(f"the cost of node {node} is negative")
        return cost
