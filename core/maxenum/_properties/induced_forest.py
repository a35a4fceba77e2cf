"""Induced forests and trees."""

from typing import TYPE_CHECKING, Any

from maxenum._properties.base import Connectable, OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class InducedForest(OneGraphProperty):
    name = "induced_forest"
    definition = "Nodes that induce no cycle. With `connected`, induced trees."
    system_class = "hereditary; connected hereditary with `connected`"
    delay = "Polynomial with `connected`. Otherwise it can be exponential."
    Params = Connectable

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        import networkx as nx

        return nx.is_forest(subgraph)

    @property
    def registered(self) -> str:
        return "induced_tree" if self.params.connected else self.name
