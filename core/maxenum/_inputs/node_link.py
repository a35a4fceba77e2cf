"""Decoded JSON: lists of pairs, node-link (NetworkX, D3, vis, graphology), Cytoscape and JGF."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from maxenum._errors import GraphError
from maxenum._graphs.wording import listed, quoted
from maxenum._inputs.options import Limits
from maxenum._inputs.records import Records

END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("start", "end"))
ID_KEYS = ("id", "key", "name", "label")
WRAPPERS = ("data", "attributes", "metadata")


def read_document(document: object, format: str, limits: Limits) -> Records:
    _check_nesting(document, limits)
    records = Records(format, limits)
    nodes, edges, records.directed = _parts(document)
    ends = [_edge(edge, number) for number, edge in enumerate(edges)]
    described = [_node(node, number) for number, node in enumerate(nodes)]
    ids = [id for id, _ in described]
    if _ends_are_positions(nodes, ids, ends):
        records.notes.append("Edges refer to nodes by their positions in the list, from 0.")
        if len(set(ids)) < len(ids):
            records.notes.append("Nodes are named by their positions, since names are repeated.")
            ids = [str(place) for place in range(len(ids))]
        ends = [(ids[source], ids[target], fields) for source, target, fields in ends]
    for id, (_, fields) in zip(ids, described, strict=True):
        records.node(id, fields)
    for number, (source, target, fields) in enumerate(ends):
        records.edge(_name(source, "edges", number), _name(target, "edges", number), fields)
    if nodes and all(isinstance(node, Mapping) for node in nodes):
        records.note_undeclared()
    return records


def _check_nesting(document: object, limits: Limits) -> None:
    level, depth = [document], 0
    while level := [item for item in level if isinstance(item, dict | list | tuple)]:
        depth += 1
        limits.check("nesting", depth)
        level = [
            inner for item in level for inner in (item.values() if isinstance(item, dict) else item)
        ]


def _parts(document: object) -> tuple[Sequence[Any], Sequence[Any], bool]:
    """The nodes, the edges, and whether they are directed."""
    if isinstance(document, list):
        if document and all(isinstance(item, Mapping) and "data" in item for item in document):
            edges = [item for item in document if "source" in _fields(item)]
            return [item for item in document if "source" not in _fields(item)], edges, False
        return [], document, False
    if not isinstance(document, Mapping):
        raise GraphError('Expected a JSON object such as {"edges": [[1, 2]]}.')
    top = {str(key).lower(): value for key, value in document.items()}
    if isinstance(options := top.get("options"), Mapping):
        top.setdefault("directed", options.get("type") == "directed")
    directed = False if top.get("directed") is None else top["directed"]
    if directed not in (True, False):
        raise GraphError(f"'directed' must be true or false, not {quoted(directed)}.")
    if not top.keys() & {"nodes", "edges", "links"}:
        for key in ("elements", "graph", "data"):
            if isinstance(top.get(key), Mapping | list):
                inner = _parts(top[key])
                return inner[0], inner[1], inner[2] or bool(directed)
        raise GraphError(f"The JSON has no 'edges' or 'links'. Its keys are: {listed(list(top))}.")
    nodes = _list(top, "nodes")
    edges = [*_list(top, "edges"), *_list(top, "links"), *_adjacent(nodes, _list(top, "adjacency"))]
    known = {"nodes", "edges", "links", "adjacency", "graph"}
    others = [key for key in top if key not in known and isinstance(top[key], list) and top[key]]
    if others and not top.keys() & {"edges", "links", "adjacency"}:
        raise GraphError(f"The JSON has no 'edges'. Rename the list of edges: {listed(others)}.")
    return nodes, edges, bool(directed)


def _list(top: Mapping[str, Any], key: str) -> Sequence[Any]:
    items = top.get(key)
    if key == "nodes" and isinstance(items, Mapping):
        return [[id, fields] for id, fields in items.items()]
    if isinstance(items, Mapping) and all(isinstance(item, Mapping) for item in items.values()):
        return list(items.values())
    if items is not None and not isinstance(items, list | tuple):
        raise GraphError(f"'{key}' must be a list, not {quoted(items)}.")
    return items or []


def _adjacent(nodes: Sequence[Any], adjacency: Sequence[Any]) -> list[Any]:
    """NetworkX's adjacency_data: for each node, the list of its neighbours."""
    if adjacency and (len(adjacency) != len(nodes) or {type(row) for row in adjacency} != {list}):
        raise GraphError("'adjacency' must hold one list for each node.")
    return [
        [_node(nodes[number], number)[0], *_node(neighbour, number)]
        for number, neighbours in enumerate(adjacency)
        for neighbour in neighbours
    ]


def _fields(item: Mapping[str, Any]) -> dict[str, Any]:
    fields = dict(item)
    for key in WRAPPERS:
        if isinstance(fields.get(key), Mapping):
            inner = fields.pop(key)
            fields = {**inner, **fields}
    return fields


def _node(node: object, number: int) -> tuple[str, dict[str, Any]]:
    if isinstance(node, Mapping):
        fields = _fields(node)
        keys = {str(key).lower(): key for key in fields}
        for key in ID_KEYS:
            if key in keys:
                id = fields.pop(keys[key]) if key in ("id", "key") else fields[keys[key]]
                return _name(id, "nodes", number), fields
        return str(number), fields
    if isinstance(node, list | tuple) and len(node) == 2 and isinstance(node[1], Mapping):
        return _name(node[0], "nodes", number), _fields(node[1])
    return _name(node, "nodes", number), {}


def _edge(edge: object, number: int) -> tuple[Any, Any, dict[str, Any]]:
    match edge:
        case [source, target]:
            return source, target, {}
        case [source, target, Mapping() as fields]:
            return source, target, dict(fields)
        case [source, target, int() | float() as weight]:
            return source, target, {"weight": weight}
        case Mapping():
            fields = _fields(edge)
            keys = {str(key).lower(): key for key in fields}
            for source, target in END_KEYS:
                if source in keys and target in keys:
                    return fields.pop(keys[source]), fields.pop(keys[target]), fields
    raise GraphError(
        f"edges[{number}] is {quoted(edge)}. An edge is [u, v], [u, v, {{attributes}}] "
        "or an object with a source and a target."
    )


def _ends_are_positions(nodes: Sequence[Any], ids: Sequence[str], ends: Sequence[Any]) -> bool:
    """D3's convention, followed only where the ends cannot be the ids."""
    if not (nodes and all(isinstance(node, Mapping) for node in nodes)):
        return False
    used = [end for source, target, _ in ends for end in (source, target)]
    if not all(type(end) is int and 0 <= end < len(nodes) for end in used):
        return False
    declared = [fields["id"] for fields in map(_fields, nodes) if "id" in fields]
    if not declared:
        return True
    return not any(type(id) is int for id in declared) and not set(map(str, used)) <= set(ids)


def _name(item: object, part: str, number: int) -> str:
    match item:
        case bool():
            pass
        case str() if item.isascii() or not any("\ud800" <= c <= "\udfff" for c in item):
            return item
        case int():
            return str(item)
        case float() if math.isfinite(item):
            return str(int(item)) if item.is_integer() else str(item)
        case list() | tuple() if item:  # how NetworkX writes a tuple
            return "(" + ", ".join(_name(inner, part, number) for inner in item) + ")"
        case {"id": id}:  # D3 replaces an end by its node
            return _name(id, part, number)
    raise GraphError(f"{part}[{number}] has the name {quoted(item)}. A name is text or a number.")
