"""Induced bipartite subgraphs."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import Connectable, OneGraphProperty, Search

if TYPE_CHECKING:
    import networkx as nx


class InducedBipartite(OneGraphProperty):
    name = "induced_bipartite"
    definition = "Nodes that induce no cycle of odd length."
    system_class = "hereditary; connected hereditary with `connected`"
    delay = "Polynomial with `connected`. Otherwise it can be exponential."
    Params = Connectable

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return bool(nx.is_bipartite(subgraph))

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        if self.params.connected:
            return _kernel.reverse_connected_bipartite(*self.problem(algorithm, filters))
        return _kernel.reverse_induced_bipartite(*self.problem(algorithm, filters))
