"""Graphs of Python objects: NetworkX's, igraph's, lists of edges and dictionaries of neighbours."""

import numbers
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.columns import as_column, columns_of
from maxenum._graphs.wording import quoted
from maxenum._inputs.raw_graph import RawGraph


def from_igraph(graph: Any) -> RawGraph:
    named = "name" in graph.vs.attributes() and len(set(graph.vs["name"])) == graph.vcount()
    nodes = graph.vs["name"] if named else list(range(graph.vcount()))
    return RawGraph(
        "igraph",
        _names(nodes),
        np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2),
        directed=graph.is_directed(),
        node_attributes={name: as_column(graph.vs[name]) for name in graph.vs.attributes()},
        edge_attributes={name: as_column(graph.es[name]) for name in graph.es.attributes()},
        oriented=False,
        objects=nodes,
    )


def from_neighbours(neighbours: Mapping[Any, Any]) -> RawGraph:
    if not all(
        isinstance(near, Iterable) and not isinstance(near, str) for near in neighbours.values()
    ):
        raise GraphError("A dictionary must give each node a list or a dictionary of neighbours.")
    edges = (
        (node, other, near[other]) if isinstance(near, Mapping) else (node, other)
        for node, near in neighbours.items()
        for other in near
    )
    return from_edges(edges, neighbours)


def from_edges(edges: Iterable[Any], nodes: Iterable[Hashable] = ()) -> RawGraph:
    """An edge is two nodes, and perhaps a weight or a dictionary of attributes."""
    place = {node: number for number, node in enumerate(nodes)}
    ends: list[int] = []
    details: list[Mapping[str, object]] = []
    for edge in edges:
        try:
            if isinstance(edge, str | Mapping) or not 2 <= len(edge) <= 3:
                raise TypeError
            u, v, *more = edge
            ends += [place.setdefault(u, len(place)), place.setdefault(v, len(place))]
        except TypeError:
            raise GraphError(
                f"Item {len(details)}, {quoted(edge)}, is no edge. Give two nodes, and perhaps a "
                "weight or a dictionary."
            ) from None
        detail = more[0] if more else {}
        details.append(detail if isinstance(detail, Mapping) else {"weight": detail})
    pairs, objects = np.array(ends, np.uint32).reshape(-1, 2), list(place)
    return RawGraph(
        "inline", _names(objects), pairs, edge_attributes=columns_of(details), objects=objects
    )


def from_networkx(graph: Any) -> RawGraph:
    nodes = list(graph)
    place = {node: number for number, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    return RawGraph(
        "networkx",
        _names(nodes),
        np.array([(place[u], place[v]) for u, v, _ in edges], np.uint32).reshape(-1, 2),
        directed=graph.is_directed(),
        node_attributes=columns_of([data for _, data in graph.nodes(data=True)]),
        edge_attributes=columns_of([data for _, _, data in edges]),
        oriented=False,
        objects=nodes,
    )


def _names(nodes: Sequence[Hashable]) -> list[str]:
    """A different name for each node, even for 1 and "1"."""
    names = [_name(node) for node in nodes]
    uses = Counter(names)
    if len(uses) == len(names):
        return names
    for number, (node, name) in enumerate(zip(nodes, list(names), strict=True)):
        if uses[name] > 1 and type(node) is not str:
            name = f"{name} ({type(node).__name__})"
            names[number] = f"{name} {number}" if name in uses else name
            uses[name] += 1
    return names


def _name(node: Hashable) -> str:
    if isinstance(node, numbers.Integral) and not isinstance(node, bool):
        return str(int(node))
    if isinstance(node, frozenset):  # its own text follows the hash seed
        return "{" + ", ".join(sorted(map(_name, node))) + "}"
    if isinstance(node, tuple):
        return "(" + ", ".join(map(_name, node)) + ")"
    return str(node)
