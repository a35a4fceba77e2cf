"""One solution as GraphML."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from maxenum._graphs.model import Column, Graph, Value
from maxenum._outputs.markup import add, document
from maxenum._outputs.subgraph import Link, locate, value_at

_Values = Mapping[str, Sequence[Value | None]]


def to_graphml(solution: Iterable[Any], graph: object, other: object = None) -> str:
    """A solution as a subgraph of `graph`, with the attributes of its nodes and edges.

    A set of nodes has the edges that it induces. If the solution's elements are pairs, give the
    second graph as `other`: each node then names its partner in the attribute `other_node`.

    >>> import networkx as nx
    >>> nx.parse_graphml(to_graphml([0, 1], nx.path_graph(3))).edges
    EdgeView([('0', '1')])
    """
    part, *partner = locate(solution, graph, other)
    names = part.graph.names
    of_nodes = _values(part.graph.node_attributes, part.nodes)
    for image in partner:
        of_nodes["other_node"] = [image.graph.names[node] for node in image.nodes]
    of_edges = _values(part.graph.edge_attributes, _edge_numbers(part.graph, part.links))

    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    node_keys, edge_keys = _declare(root, "node", of_nodes), _declare(root, "edge", of_edges)
    body = add(root, "graph", edgedefault="directed" if part.directed else "undirected")
    for place, node in enumerate(part.nodes):
        _fill(add(body, "node", id=names[node]), node_keys, place)
    for place, (u, v) in enumerate(part.links):
        _fill(add(body, "edge", source=names[u], target=names[v]), edge_keys, place)
    return document(root)


def _edge_numbers(graph: Graph, links: Sequence[Link]) -> list[int]:
    """Both arcs of an edge have its attributes. A loop is no edge, and gets -1."""
    shifts = np.array([1 << 32, 1], np.uint64)
    wanted = np.sort(np.array(links, np.uint64).reshape(-1, 2)) @ shifts
    numbers = np.searchsorted(graph.edges @ shifts, wanted).tolist()
    return [-1 if u == v else number for (u, v), number in zip(links, numbers, strict=True)]


def _values(columns: Mapping[str, Column], items: Sequence[int]) -> dict[str, list[Value | None]]:
    return {
        name: [None if item < 0 else value_at(column, item) for item in items]
        for name, column in columns.items()
    }


def _declare(root: Element, owner: str, attributes: _Values) -> _Values:
    """The values under the ids of their keys."""
    keys = {}
    for name, values in attributes.items():
        if present := [value for value in values if value is not None]:
            keys[key := f"d{len(root)}"] = values
            add(
                root,
                "key",
                id=key,
                **{"for": owner, "attr.name": name, "attr.type": _type(present)},
            )
    return keys


def _type(values: Sequence[Value]) -> str:
    kinds = set(map(type, values))
    if kinds == {bool}:
        return "boolean"
    if not kinds <= {int, float}:
        return "string"
    if any(type(value) is int and abs(value) >= 2**63 for value in values):
        return "string"
    return "double" if float in kinds else "long"


def _fill(item: Element, keys: _Values, place: int) -> None:
    for key, values in keys.items():
        match value := values[place]:
            case None:
                continue
            case bool():
                value = str(value).lower()
            case float() if math.isinf(value):
                value = "Infinity" if value > 0 else "-Infinity"
        add(item, "data", value, key=key)
