"""Cliques."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import OneGraphProperty, Search

if TYPE_CHECKING:
    import networkx as nx


class Clique(OneGraphProperty):
    name = "clique"
    definition = "Nodes of which every two are adjacent."
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree == len(subgraph) - 1 for _, degree in subgraph.degree)

    def algorithms(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return ("branch", *super().algorithms(filters))

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        if algorithm == "branch":
            return _kernel.branch_cliques(len(self.graph.names), self.graph.edges, filters)
        return _kernel.reverse_cliques(*self.problem(algorithm, filters))
