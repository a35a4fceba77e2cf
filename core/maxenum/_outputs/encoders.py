"""Solutions, as the kernel's JSON lines, into a file of each format. Memory stays flat."""

import json
from collections.abc import Sequence
from typing import Literal

import numpy as np

from maxenum import _kernel
from maxenum._outputs.csv import csv_cell, csv_header, csv_line, csv_rows
from maxenum._outputs.frames import RecordBatches
from maxenum._outputs.graphml import to_graphml
from maxenum._outputs.parquet import ParquetWriter
from maxenum._outputs.subject import Subject
from maxenum._outputs.svg import to_svg
from maxenum._outputs.table import Labels, Layout, LineSplitter, as_text

Format = Literal["ndjson", "csv", "table", "parquet", "smarts", "graphml", "svg"]
Scores = Sequence[float] | None


class Encoder:
    """A file is `header()`, `encode(...)` of each batch, and `finish()`. This one is NDJSON."""

    def header(self) -> bytes:
        return b""

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        """`first` is the position of the first of `lines`, and `scores` has one for each line."""
        return lines

    def finish(self) -> bytes:
        """Call it also for a file that is given up."""
        return b""


def encoder_for(format: Format, subject: Subject) -> Encoder:
    """Raises RequestError if these solutions cannot be written so."""
    match format:
        case "ndjson":
            return Encoder()
        case "csv":
            return _Csv(subject)
        case "table":
            return _CsvTable(subject.layout())
        case "parquet":
            return ParquetEncoder(subject.layout())
        case "smarts":
            return _Smarts(subject)
    return _Document(format, subject)


def needs_graphs(format: Format, element: str) -> bool:
    return format != "ndjson" and (format != "csv" or element == "row")


def readable(lines: bytes) -> bytes:
    """The same JSON, with José as it is written. What a terminal would obey stays escaped."""
    return _kernel.unescape(lines) if b"\\" in lines else lines


class _Csv(Encoder):
    def __init__(self, subject: Subject) -> None:
        self._subject = subject

    def header(self) -> bytes:
        return csv_header(self._subject.graph, self._subject.element)

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        return csv_rows(lines, self._subject.graph, self._subject.element)


class _CsvTable(Encoder):
    def __init__(self, layout: Layout) -> None:
        self._layout, self._splitter = layout, LineSplitter(layout)
        self._cells: dict[str, _kernel.Cells] = {}

    def header(self) -> bytes:
        names = [name for name, _, _ in self._layout.columns(self._layout.no_rows())]
        return csv_line(["solution", "size", *names]).encode()

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        rows = self._splitter.rows(first, lines, scores)
        columns = [
            (self._cells_of(name, labels), codes.astype(np.uint32, copy=False))
            for name, labels, codes in self._layout.columns(rows)
        ]
        return _kernel.csv_table(first, rows.sizes.astype(np.uint32, copy=False), columns)

    def _cells_of(self, column: str, labels: Labels) -> _kernel.Cells:
        if column == "score":
            return _kernel.Cells([repr(one).removesuffix(".0") for one in labels.tolist()])
        if column not in self._cells:
            is_text = labels.dtype == object
            cells = map(csv_cell, as_text(labels)) if is_text else map(str, labels.tolist())
            self._cells[column] = _kernel.Cells(list(cells))
        return self._cells[column]


class ParquetEncoder(Encoder):
    def __init__(self, layout: Layout) -> None:
        self._splitter, self._batches = LineSplitter(layout), RecordBatches(layout)
        self.schema = self._batches.schema
        self.writer = ParquetWriter(self.schema)

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        return self.writer.write(self._batches.of(self._splitter.rows(first, lines, scores)))

    def finish(self) -> bytes:
        return self.writer.finish()


class _Smarts(Encoder):
    def __init__(self, subject: Subject) -> None:
        self._write = subject.smarts
        self._write([])  # refuses graphs that are no molecules

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        return "".join(f"{self._write(json.loads(line))}\n" for line in lines.splitlines()).encode()


class _Document(Encoder):
    """GraphML and SVG hold one solution: the first."""

    def __init__(self, format: Format, subject: Subject) -> None:
        self._format, self._subject, self._written = format, subject, False

    def encode(self, first: int, lines: bytes, scores: Scores = None) -> bytes:
        if self._written or not lines:
            return b""
        self._written = True
        write = to_graphml if self._format == "graphml" else to_svg
        solution = json.loads(lines.partition(b"\n")[0])
        return write(solution, self._subject.graph, self._subject.partner()).encode()
