"""A graph held in Python goes out by its nodes' names, and solutions come back as nodes."""

from collections.abc import Iterable
from typing import Any

from maxenum import Graph, RequestError
from maxenum._inputs import as_graph
from maxenum_app.client._packing import inline
from maxenum_app.client._records import Json, Solution

_Tables = dict[str, dict[Any, Any]]


class Names:
    """The names of the nodes of one job's `graph` and `other`."""

    def __init__(self) -> None:
        self._name_of: _Tables = {"graph": {}, "other": {}}
        self._node_of: _Tables = {"graph": {}, "other": {}}

    @property
    def differ(self) -> bool:
        """Whether some node is not its own name, as a tuple or the text "1" is not."""
        return any(self._node_of.values())

    def add(self, field: str, graph: Graph) -> None:
        for name, node in zip(graph.names, graph.objects or (), strict=False):
            if type(node) is not type(name):
                self._name_of[field][node] = name
                self._node_of[field][name] = node

    def encode(self, request: Json, kind: str) -> Json:
        """The request with names in its filters. `kind` is what a solution is made of."""
        filters = request.keys() & {"contains_all", "contains_any"}
        return request | {key: _renamed(request[key], kind, self._name_of) for key in filters}

    def decode(self, solutions: list[Solution], kind: str) -> list[Solution]:
        """As the library gives them: in the caller's own nodes, with edges and pairs as tuples."""
        if kind in ("node", "row") and not self.differ:
            return solutions
        return [_renamed(solution, kind, self._node_of) for solution in solutions]


def plain(value: Any) -> object:
    """For JSON, what the library takes for a value: a set, NumPy's number, or a pattern's graph."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Graph) or hasattr(value, "is_directed") or hasattr(value, "GetAtoms"):
        return inline(as_graph(value))
    if isinstance(value, Iterable):
        return list(value)
    raise RequestError(f"A request cannot hold {value!r}. Use numbers, text, lists and graphs.")


def _renamed(elements: Iterable[Any], kind: str, tables: _Tables) -> list[Any]:
    graph, other = tables["graph"].get, tables["other"].get
    match kind:
        case "edge":
            return [(graph(u, u), graph(v, v)) for u, v in elements]
        case "node_pair":
            return [(graph(u, u), other(x, x)) for u, x in elements]
        case "edge_pair":
            return [
                ((graph(u, u), graph(v, v)), (other(x, x), other(y, y)))
                for (u, v), (x, y) in elements
            ]
    return [graph(node, node) for node in elements]
