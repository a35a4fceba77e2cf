"""k-plexes: cliques that may lack a few edges."""

from typing import TYPE_CHECKING, Any

from pydantic import Field

from maxenum import _kernel
from maxenum._properties.base import Connectable, OneGraphProperty, Search

if TYPE_CHECKING:
    import networkx as nx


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

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        params = self.params
        return _kernel.reverse_plexes(*self.problem(algorithm, filters), params.k, params.connected)
