"""k-plexes: cliques that may lack a few edges."""

from typing import TYPE_CHECKING, Any

from pydantic import Field

from maxenum import _kernel
from maxenum._properties.base import REVERSE, Connectable, OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx

_FEWEST_NODES_TO_WARN = 30


class KPlex(OneGraphProperty):
    name = "k_plex"
    definition = (
        "Nodes of which each is adjacent to at least size - k of the others. A 1-plex is a clique."
    )
    system_class = "hereditary; connected hereditary with `connected`"
    delay = "Polynomial for a fixed k with `reverse`, exponential in k. `branch` bounds no gap."

    class Params(Connectable):
        k: int = Field(ge=1, le=2**31, description="Each member misses at most k - 1 others.")

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree >= len(subgraph) - self.params.k for _, degree in subgraph.degree)

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        if filters.min_size >= self._least_size_for_seeds:
            return ("branch/1", "branch/2", *REVERSE)
        return ("branch/2", *REVERSE)

    def advice(self, filters: _kernel.Filters) -> str | None:
        k, nodes = self.params.k, len(self.graph.names)
        narrowed = filters.optimizing or filters.contains_all or filters.min_size >= 2 * k - 1
        if k == 1 or narrowed or nodes < _FEWEST_NODES_TO_WARN:
            return None
        found = _kernel.greedy_plex_size(nodes, self.graph.edges, k)
        loose = "chains and stars" if self.params.connected else f"any {k} nodes, linked or not"
        return (
            f"Warning: small {k}-plexes include {loose}, so they are many and say little. "
            f"This graph has one of {found} nodes: try `min_size` {max(2 * k - 1, found * 2 // 3)}."
        )

    def known_size(self) -> int:
        size = _kernel.greedy_plex_size(len(self.graph.names), self.graph.edges, self.params.k)
        # A smaller one may not be connected.
        return size if size >= 2 * self.params.k - 1 else 1

    @property
    def _least_size_for_seeds(self) -> int:
        k: int = self.params.k
        return 1 if k == 2 and self.params.connected else 2 * k - 1
