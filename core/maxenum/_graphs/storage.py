"""A graph as bytes.

Version 1: the magic word, the version and the header's length as 32-bit numbers, a JSON header
padded to a multiple of 8 bytes, then little-endian arrays: integer names, edges, arcs, and the
codes of each node and each edge attribute.

Version 2 is written only for a graph that needs one of its further header fields. With `first`, the
names count up from that number and have no array. With `lettered`, they are L1… and R1…, so many of
each. With `collection`, the members follow the arrays, each as a stored graph that starts at a
multiple of 8 bytes.
"""

import json
import struct
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.collection import Collection, Member
from maxenum._graphs.model import Column, Graph
from maxenum._graphs.names import MOST_LISTED_NAMES, are_computed
from maxenum._graphs.sequences import Lettered

MAGIC = b"maxenumG"
VERSIONS = (1, 2)
PREFIX = struct.Struct("<8sII")


def to_bytes(graph: Graph) -> bytes:
    """Equal graphs give equal bytes."""
    numbered = all(isinstance(name, int) for name in graph.names[:1])
    computed = are_computed(graph.names) and len(graph.names) > MOST_LISTED_NAMES
    header: dict[str, object] = {
        "format": graph.format,
        "notes": graph.notes,
        "nodes": len(graph.names),
        "names": None if numbered or computed else list(graph.names),
        "edges": len(graph.edges),
        "arcs": None if graph.arcs is None else len(graph.arcs),
        "node_attributes": {name: list(c.values) for name, c in graph.node_attributes.items()},
        "edge_attributes": {name: list(c.values) for name, c in graph.edge_attributes.items()},
    }
    arrays: list[NDArray[Any]] = []
    if computed and isinstance(graph.names, Lettered):
        header["lettered"] = graph.names.left, graph.names.right
    elif computed:
        header["first"] = graph.names[0]
    elif numbered:
        arrays.append(np.asarray(graph.names, "<i8"))
    arrays += [np.asarray(pairs, "<u4") for pairs in (graph.edges, graph.arcs) if pairs is not None]
    columns = (*graph.node_attributes.values(), *graph.edge_attributes.values())
    arrays += [np.asarray(column.codes, "<i4") for column in columns]
    parts: list[Any] = [np.ascontiguousarray(array).reshape(-1).view(np.uint8) for array in arrays]
    if graph.collection:
        header["collection"], stored = _pack(graph.collection)
        parts += [bytes(-sum(map(len, parts)) % 8), *stored]
    version = 2 if header.keys() & {"first", "lettered", "collection"} else 1
    text = json.dumps(header, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 8)
    return b"".join([PREFIX.pack(MAGIC, version, len(text)), text, *parts])


def _pack(collection: Collection) -> tuple[dict[str, object], list[bytes]]:
    """A member that cannot be read matters only to a search that wants them all."""
    found = collection.outcome
    if isinstance(found, str):
        return {"size": collection.size, "error": found}, []
    stored = [data + bytes(-len(data) % 8) for data in (to_bytes(one.graph) for one in found)]
    entries = [[one.name, len(data)] for one, data in zip(found, stored, strict=True)]
    return {"size": collection.size, "members": entries}, stored


def _unpack(header: dict[str, Any], data: memoryview) -> Collection:
    def load() -> Iterator[Member]:
        if "error" in header:
            raise GraphError(header["error"])
        offset = 0
        for name, length in header["members"]:
            yield Member(name, from_bytes(bytes(data[offset : offset + length])))
            offset += length

    return Collection(header["size"], load)


def from_bytes(data: bytes) -> Graph:
    """The graph's arrays are read-only views of `data`."""
    if len(data) < PREFIX.size or not data.startswith(MAGIC):
        raise GraphError("These bytes are not a stored graph. Upload the graph again.")
    _, version, length = PREFIX.unpack_from(data)
    if version not in VERSIONS:
        raise GraphError(f"The graph was stored in version {version}. Upgrade maxenum to read it.")
    try:
        return _load(data, PREFIX.size + length)
    except (ValueError, KeyError) as error:
        raise GraphError("The stored graph is damaged. Upload it again.") from error


def _load(data: bytes, offset: int) -> Graph:
    header = json.loads(data[PREFIX.size : offset])

    def take(kind: str, count: int) -> NDArray[Any]:
        nonlocal offset
        array = np.frombuffer(data, kind, count, offset)
        offset += array.nbytes
        return array

    def columns(values: dict[str, list[Any]], count: int) -> dict[str, Column]:
        return {name: Column(take("<i4", count), values[name]) for name in values}

    nodes, edges, arcs = header["nodes"], header["edges"], header["arcs"]
    names, several = header["names"], header.get("collection")
    if "first" in header:
        names = range(header["first"], header["first"] + nodes)
    elif "lettered" in header:
        names = Lettered(*header["lettered"])
    return Graph(
        names=take("<i8", nodes).tolist() if names is None else names,
        edges=take("<u4", 2 * edges).reshape(-1, 2),
        arcs=None if arcs is None else take("<u4", 2 * arcs).reshape(-1, 2),
        node_attributes=columns(header["node_attributes"], nodes),
        edge_attributes=columns(header["edge_attributes"], edges),
        format=header["format"],
        notes=tuple(header["notes"]),
        collection=several and _unpack(several, memoryview(data)[offset + -offset % 8 :]),
    )
