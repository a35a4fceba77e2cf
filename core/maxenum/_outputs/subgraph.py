"""Where one solution lies in its graphs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from maxenum._errors import RequestError
from maxenum._graphs.model import Column, Graph, Value
from maxenum._inputs import as_graph
from maxenum._properties.ground import Nodes, as_pair

Link = tuple[int, int]


@dataclass(frozen=True)
class Subgraph:
    graph: Graph
    nodes: Sequence[int]
    """Of two subgraphs that a solution pairs, the nodes at the same place are partners."""
    links: Sequence[Link]
    directed: bool

    @classmethod
    def induced(cls, graph: Graph, nodes: Sequence[int]) -> "Subgraph":
        links = graph.edges if graph.arcs is None else graph.arcs
        chosen = np.zeros(len(graph.names), bool)
        chosen[list(nodes)] = True
        inside = links[chosen[links[:, 0]] & chosen[links[:, 1]]]
        return cls(graph, nodes, [(u, v) for u, v in inside.tolist()], graph.directed)

    @classmethod
    def of_links(cls, graph: Graph, links: Sequence[Link]) -> "Subgraph":
        """It is directed if each link is an arc as it is written."""
        nodes = list(dict.fromkeys(end for link in links for end in link))
        among = cls.induced(graph, nodes)
        present = set(among.links)
        for u, v in links:
            if (u, v) not in present and (v, u) not in present:
                raise RequestError(f"{[graph.names[u], graph.names[v]]} is not an edge")
        return cls(graph, nodes, links, graph.directed and present.issuperset(links))


def locate(solution: Iterable[Any], graph: object, other: object = None) -> list[Subgraph]:
    """One subgraph, or one of each graph if the solution's elements are pairs."""
    elements, graphs = list(solution), [as_graph(one) for one in (graph, other) if one is not None]
    try:
        if len(graphs) == 1:
            return [_within(graphs[0], elements)]
        pairs = [as_pair(element, "a pair") for element in elements]
        return [_within(one, [pair[side] for pair in pairs]) for side, one in enumerate(graphs)]
    except RequestError as error:
        raise RequestError(
            f"This is no solution in these graphs: {error}. Give `other` only with pairs."
        ) from None


def value_at(column: Column | None, item: int) -> Value | None:
    return column.values[column.codes[item]] if column and column.codes[item] >= 0 else None


def _within(graph: Graph, elements: Sequence[Any]) -> Subgraph:
    number = partial(Nodes(graph).number, own=True)
    try:
        return Subgraph.induced(graph, [number(node) for node in elements])
    except RequestError:
        if not all(isinstance(one, list | tuple) and len(one) == 2 for one in elements):
            raise
    return Subgraph.of_links(graph, [(number(u), number(v)) for u, v in elements])
