"""A graph held in Python goes out by its nodes' names, and solutions come back as nodes."""

from collections.abc import Callable, Mapping
from typing import Any

from maxenum._graphs.convert import as_graph
from maxenum._graphs.model import Column, Graph
from maxenum_app.client._records import Json, Solution

Rename = Callable[[str, Any], Any]


class Names:
    """The names of the nodes of one job's `graph` and `other`."""

    def __init__(self) -> None:
        self.element = "node"
        self._name_of: dict[str, dict[Any, Any]] = {"graph": {}, "other": {}}
        self._node_of: dict[str, dict[Any, Any]] = {"graph": {}, "other": {}}

    @property
    def differ(self) -> bool:
        """Whether some node is not its own name, as a tuple or the text "1" is not."""
        return any(self._node_of.values())

    def add(self, field: str, held: object) -> Json:
        """The inline form of the graph."""
        graph = as_graph(held)
        for name, node in zip(graph.names, graph.objects or (), strict=False):
            if type(node) is not type(name):
                self._name_of[field][node] = name
                self._node_of[field][name] = node
        return _inline(graph)

    def encode(self, request: Json) -> Json:
        def name(field: str, node: Any) -> Any:
            return self._name_of[field].get(node, node) if self.differ else node

        filters = request.keys() & {"contains_all", "contains_any"}
        return request | {key: [self._rename(e, name) for e in request[key]] for key in filters}

    def decode(self, solution: Solution) -> Solution:
        def node(field: str, name: Any) -> Any:
            return self._node_of[field].get(name, name)

        return [self._rename(element, node) for element in solution]

    def _rename(self, element: Any, rename: Rename) -> Any:
        match self.element, element:
            case "edge", [u, v]:
                return [rename("graph", u), rename("graph", v)]
            case "node_pair", [u, x]:
                return [rename("graph", u), rename("other", x)]
            case "edge_pair", [[u, v], [x, y]]:
                return [
                    [rename("graph", u), rename("graph", v)],
                    [rename("other", x), rename("other", y)],
                ]
        return rename("graph", element)


def _inline(graph: Graph) -> Json:
    names = list(graph.names)
    edges = graph.edges.tolist()
    rows = dict(zip(map(tuple, edges), _rows(graph.edge_attributes, len(edges)), strict=True))
    return {
        "directed": graph.directed,
        "nodes": list(zip(names, _rows(graph.node_attributes, len(names)), strict=True)),
        "edges": [
            (names[u], names[v], rows.get((min(u, v), max(u, v)), {}))
            for u, v in (edges if graph.arcs is None else graph.arcs.tolist())
        ],
    }


def _rows(columns: Mapping[str, Column], count: int) -> list[Json]:
    rows: list[Json] = [{} for _ in range(count)]
    for attribute, column in columns.items():
        for row, code in zip(rows, column.codes.tolist(), strict=True):
            if code >= 0:
                row[attribute] = column.values[code]
    return rows
