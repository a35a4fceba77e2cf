"""The cells behind a graph of tables, whose nodes are rows named `table:row number`."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import nsmallest
from typing import cast

from pydantic import BaseModel

from maxenum import Graph

PREVIEW_TABLES = 8
PREVIEW_ROWS = 3


class Row(BaseModel):
    name: str
    cells: list[str]


class Table(BaseModel):
    name: str
    total_rows: int
    columns: list[str]
    rows: list[Row]


class Join(BaseModel):
    columns: list[str]
    rows: list[Row]
    joined: list[str]


def preview(graph: Graph) -> list[Table]:
    """The first rows of the first tables."""
    names = cast(Sequence[str], graph.names)
    tables = []
    for name, nodes in _spans(names):
        # Row 10 sorts before row 2, but has the longer name.
        first = nsmallest(PREVIEW_ROWS, nodes, key=lambda node: len(names[node]))
        columns = [
            key for key, column in graph.node_attributes.items() if column.codes[nodes[0]] >= 0
        ]
        rows = [_row(graph, node, columns) for node in first]
        tables.append(Table(name=name, total_rows=len(nodes), columns=columns, rows=rows))
    return tables


def join(graph: Graph, nodes: Sequence[int]) -> Join:
    """The rows of a solution under all columns. They never disagree on a cell."""
    columns = list(graph.node_attributes)
    rows = [_row(graph, node, columns) for node in nodes]
    joined = [max(cells) for cells in zip(*(row.cells for row in rows), strict=True)]
    return Join(columns=columns, rows=rows, joined=joined)


def _row(graph: Graph, node: int, keys: Sequence[str]) -> Row:
    columns = (graph.node_attributes[key] for key in keys)
    cells = [str(c.values[c.codes[node]]) if c.codes[node] >= 0 else "" for c in columns]
    return Row(name=str(graph.names[node]), cells=cells)


def _spans(names: Sequence[str]) -> Iterator[tuple[str, range]]:
    """Each table's nodes. Names are sorted, so those of one table lie together."""
    start = 0
    for _ in range(PREVIEW_TABLES):
        if start == len(names):
            return
        table = names[start].rpartition(":")[0]
        # The colon sorts right after the digits.
        end = max(start + 1, bisect_left(names, f"{table}::", start))
        yield table, range(start, end)
        start = end
