"""The search that solutions come from, and what a chemist asks of one of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._outputs.smarts import to_smarts
from maxenum._outputs.subgraph import locate
from maxenum._outputs.table import Layout


@dataclass(frozen=True)
class Subject:
    property: str
    params: Mapping[str, Any]
    element: str
    ranked: bool
    graph: Graph
    other: Graph | None

    def layout(self) -> Layout:
        return Layout.of(self.element, self.graph, self.other, ranked=self.ranked)

    def partner(self) -> Graph | None:
        """The graph that a solution's pairs point into."""
        return self.other if self.element.endswith("_pair") else None

    def labels(self, kind: str) -> list[str]:
        """The attributes of nodes or edges on which the graphs had to agree."""
        given = self.params.get(f"{kind}_label") or []
        names = [given] if isinstance(given, str) else list(given)
        return [*names, "in_ring"] if self.params.get("complete_rings") else names

    def smarts(self, solution: Sequence[Any]) -> str:
        """The pattern speaks of rings if the search told them from chains."""
        if self.other is None:
            raise RequestError(
                f"SMARTS describes what molecules have in common, and {self.property} has one "
                "graph. Use another format."
            )
        labels = {"node_label": self.labels("node"), "edge_label": self.labels("edge")}
        # Only a pair can be checked for whether atoms and bonds both agree.
        rings = (any if self.partner() else all)("in_ring" in names for names in labels.values())
        return to_smarts(solution, self.graph, self.partner(), rings=rings, **labels)

    def similarity(self, solution: Sequence[Any]) -> float | None:
        """Johnson's: the square of the nodes and edges matched, over the product of the graphs'."""
        if (other := self.partner()) is None:
            return None
        matched = locate(solution, self.graph, other)[0]
        common = len(matched.nodes) + len(
            {frozenset(link) for link in matched.links if link[0] != link[1]}
        )
        first, second = (len(one.names) + len(one.edges) for one in (self.graph, other))
        return common**2 / (first * second) if common else 0.0
