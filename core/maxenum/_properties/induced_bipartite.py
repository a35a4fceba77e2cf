"""Induced bipartite subgraphs."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import Connectable, OneGraphProperty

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

    @property
    def registered(self) -> str:
        return "connected_bipartite" if self.params.connected else self.name
