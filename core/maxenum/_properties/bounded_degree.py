"""Induced subgraphs of bounded degree."""

from typing import TYPE_CHECKING, Any

from pydantic import Field

from maxenum._properties.base import Connectable, OneGraphProperty

if TYPE_CHECKING:
    import networkx as nx


class BoundedDegree(OneGraphProperty):
    name = "bounded_degree"
    definition = "Nodes of which each has at most `degree` neighbours among the others."
    system_class = "hereditary; connected hereditary with `connected`"
    delay = "Polynomial for a fixed degree, exponential in the degree."

    class Params(Connectable):
        degree: int = Field(ge=0, le=2**31, description="The most neighbours inside the set.")

    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        return all(degree <= self.params.degree for _, degree in subgraph.degree)
