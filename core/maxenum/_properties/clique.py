"""Cliques."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import REVERSE, OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


def clique_orders(filters: _kernel.Filters) -> tuple[str, ...]:
    """A pivot is the fastest way to all cliques, and a colouring to the best ones."""
    branching = ("branch/2", "branch/1") if filters.optimizing else ("branch/1", "branch/2")
    return (*branching, *REVERSE)


class Clique(OneGraphProperty):
    name = "clique"
    definition = "Nodes of which every two are adjacent."
    system_class = "hereditary"
    delay = "Polynomial with `reverse`. `branch` is faster in all, but bounds no gap."

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree == len(subgraph) - 1 for _, degree in subgraph.degree)

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return clique_orders(filters)
