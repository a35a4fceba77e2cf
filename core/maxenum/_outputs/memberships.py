"""For each element, how many solutions hold it and the size of the largest, as a file."""

import json
from collections.abc import Sequence
from typing import Any

from maxenum._outputs.csv import csv_line
from maxenum._outputs.parquet import ParquetWriter
from maxenum._outputs.table import NODE_COLUMNS


def memberships_file(format: str, element: str, memberships: Sequence[Sequence[Any]]) -> bytes:
    """`ndjson`, `parquet`, or CSV with a header. Gephi looks for the columns `id`, or the ends."""
    if format == "ndjson":
        encode = json.JSONEncoder(separators=(",", ":")).encode
        return "".join(f"{encode(entry)}\n" for entry in memberships).encode()
    own, others = NODE_COLUMNS[element]
    header = [*(("id",) if element in ("node", "row") else own + others), "count", "largest"]
    rows = [[*_names(name), count, largest] for name, count, largest in memberships]
    if format == "parquet":
        return _parquet(header, rows)
    return "".join(map(csv_line, [header, *rows])).encode()


def _names(element: Any) -> list[Any]:
    if isinstance(element, list | tuple):
        return [name for part in element for name in _names(part)]
    return [element]


def _parquet(header: list[str], rows: list[list[Any]]) -> bytes:
    from arro3.core import Array, DataType, RecordBatch

    def column(place: int) -> Array:
        values = [row[place] for row in rows]
        is_text = bool(values) and isinstance(values[0], str)
        return Array(values, DataType.large_string() if is_text else DataType.int64())

    batch = RecordBatch.from_pydict({name: column(place) for place, name in enumerate(header)})
    writer = ParquetWriter(batch.schema)
    return writer.write(batch) + writer.finish()
