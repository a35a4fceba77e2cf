"""Induced forests and trees."""

from typing import TYPE_CHECKING, Any

from maxenum import _kernel
from maxenum._properties.base import Connectable, OneGraphProperty, Search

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

    def search(self, algorithm: str, filters: _kernel.Filters) -> Search:
        if self.params.connected:
            return _kernel.reverse_induced_trees(*self.problem(algorithm, filters))
        return _kernel.reverse_induced_forests(*self.problem(algorithm, filters))
