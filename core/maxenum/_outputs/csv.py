"""Solutions as CSV that is safe to open in a spreadsheet: one row a solution.

A cell holds a node's name, or the JSON text of an edge or a pair. Solutions of tables are written
as their joined rows, under a header.
"""

import json
import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import cast

from maxenum._graphs.model import Graph

FORMULA = re.compile(r"[\t\r\n]|\s*[-=+@＝＋－＠]")
NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$')


def csv_header(graph: Graph, element: str) -> bytes:
    """What precedes the first row. Only joined rows have column names."""
    return csv_line(graph.node_attributes).encode(errors="replace") if element == "row" else b""


def csv_rows(data: bytes, graph: Graph, element: str) -> bytes:
    """Convert whole lines of NDJSON. `graph` is read only when `element` is "row"."""
    if element == "node" and b'"' not in data:
        return data.translate(None, b"[] ").replace(b"\n", b"\r\n")
    solutions = json.loads(b"[" + b",".join(data.splitlines()) + b"]")
    if element == "row":
        solutions = (_joined(rows, graph) for rows in solutions)
    return "".join(map(csv_line, solutions)).encode(errors="replace")


def _joined(rows: Sequence[str], graph: Graph) -> list[object]:
    names = cast(Sequence[str], graph.names)
    nodes = [bisect_left(names, row) for row in rows]
    cells: list[object] = []
    for column in graph.node_attributes.values():
        code = max(column.codes[node] for node in nodes)
        cells.append(column.values[code] if code >= 0 else "")
    return cells


def csv_line(cells: Iterable[object]) -> str:
    return (",".join(map(csv_cell, cells)) or '""') + "\r\n"


def csv_cell(item: object) -> str:
    if not isinstance(item, str):
        item = json.dumps(item, ensure_ascii=False, separators=(",", ":"))
    if FORMULA.match(item) and not NEGATIVE_NUMBER.fullmatch(item):
        item = "'" + item
    return '"' + item.replace('"', '""') + '"' if NEEDS_QUOTES.search(item) else item
