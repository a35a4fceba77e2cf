"""A graph as bytes.

Version 1: the magic word, the version and the header's length as 32-bit numbers, a JSON header
padded to a multiple of 8 bytes, then little-endian arrays: integer names, edges, arcs, and the
codes of each node and each edge attribute.
"""

import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.model import Column, Graph

MAGIC = b"maxenumG"
VERSION = 1
PREFIX = struct.Struct("<8sII")


def to_bytes(graph: Graph) -> bytes:
    """Equal graphs give equal bytes."""
    numbered = all(isinstance(name, int) for name in graph.names[:1])
    header = {
        "format": graph.format,
        "notes": graph.notes,
        "nodes": len(graph.names),
        "names": None if numbered else list(graph.names),
        "edges": len(graph.edges),
        "arcs": None if graph.arcs is None else len(graph.arcs),
        "node_attributes": {name: list(c.values) for name, c in graph.node_attributes.items()},
        "edge_attributes": {name: list(c.values) for name, c in graph.edge_attributes.items()},
    }
    text = json.dumps(header, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 8)
    arrays: list[NDArray[Any]] = [np.asarray(graph.names, "<i8")] if numbered else []
    arrays += [np.asarray(pairs, "<u4") for pairs in (graph.edges, graph.arcs) if pairs is not None]
    columns = (*graph.node_attributes.values(), *graph.edge_attributes.values())
    arrays += [np.asarray(column.codes, "<i4") for column in columns]
    return b"".join([PREFIX.pack(MAGIC, VERSION, len(text)), text, *(a.tobytes() for a in arrays)])


def from_bytes(data: bytes) -> Graph:
    """The graph's arrays are read-only views of `data`."""
    if len(data) < PREFIX.size or not data.startswith(MAGIC):
        raise GraphError("These bytes are not a stored graph. Upload the graph again.")
    _, version, length = PREFIX.unpack_from(data)
    if version != VERSION:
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
    return Graph(
        names=take("<i8", nodes).tolist() if header["names"] is None else header["names"],
        edges=take("<u4", 2 * edges).reshape(-1, 2),
        arcs=None if arcs is None else take("<u4", 2 * arcs).reshape(-1, 2),
        node_attributes=columns(header["node_attributes"], nodes),
        edge_attributes=columns(header["edge_attributes"], edges),
        format=header["format"],
        notes=tuple(header["notes"]),
    )
