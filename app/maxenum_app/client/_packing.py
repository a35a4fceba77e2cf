"""A graph held in Python, in a form that a server reads back as the same graph."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from maxenum import Graph
from maxenum._inputs import Column, members
from maxenum_app.client._files import Files
from maxenum_app.client._records import Json

LARGE_EDGES = 50_000


def inline(graph: Graph) -> Json:
    if graph.collection is not None:
        return {"graphs": [inline(one.graph) | {"name": one.name} for one in members(graph)]}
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


def as_files(graph: Graph, folder: Path) -> Files:
    """A large graph is two Parquet files, which take no Python object for an edge."""
    if len(graph.edges) >= LARGE_EDGES and (tables := _tables(graph)):
        from arro3.io import write_parquet

        paths = folder / "edges.parquet", folder / "nodes.parquet"
        for table, path in zip(tables, paths, strict=True):
            write_parquet(table, path, compression="zstd(1)")
        ends = {"source": "source", "target": "target", "two_sided": False}
        return Files(paths[0], {**ends, "directed": graph.directed, "nodes": paths[1]})
    (path := folder / "graph.json").write_text(json.dumps(inline(graph)))
    return Files(path, {"format": "json"})


def _rows(columns: Mapping[str, Column], count: int) -> list[Json]:
    rows: list[Json] = [{} for _ in range(count)]
    for attribute, column in columns.items():
        for row, code in zip(rows, column.codes.tolist(), strict=True):
            if code >= 0:
                row[attribute] = column.values[code]
    return rows


def _tables(graph: Graph) -> list[Any]:
    """The edges and the nodes, or nothing if two tables cannot hold the graph."""
    from arro3.core import Array, RecordBatch

    taken = {"source", "target"} & graph.edge_attributes.keys() or "id" in graph.node_attributes
    if taken or graph.collection or (graph.directed and graph.edge_attributes):
        return []
    links = (graph.edges if graph.arcs is None else graph.arcs).astype(np.int32)
    ends = {"source": Column(links[:, 0], graph.names), "target": Column(links[:, 1], graph.names)}
    ids = {"id": Column(np.arange(len(graph.names), dtype=np.int32), graph.names)}
    tables = []
    for columns in (ends | dict(graph.edge_attributes), ids | dict(graph.node_attributes)):
        arrays: Json = {}
        for name, column in columns.items():
            values = list(column.values)
            if (kind := _arrow_type(values)) is None:
                return []
            codes = np.where(column.codes < 0, len(values), column.codes)
            arrays[name] = Array([*values, None], kind).take(Array.from_numpy(codes))
        tables.append(RecordBatch.from_pydict(arrays))
    return tables


def _arrow_type(values: Sequence[Any]) -> Any:
    from arro3.core import DataType

    kinds = set(map(type, values))
    if kinds == {str}:
        return DataType.large_string()
    if kinds == {bool}:
        return DataType.bool()
    if kinds <= {int, float} and all(type(one) is float or abs(one) < 2**53 for one in values):
        return DataType.float64() if float in kinds else DataType.int64()
    return None
