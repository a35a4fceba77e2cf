"""Rows of words, held as arrays of word numbers so that a large file costs no object a cell."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError, LimitError
from maxenum._graphs.model import Column
from maxenum._graphs.wording import quoted
from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits
from maxenum._inputs.tabular.words import Codes, Mask, Words
from maxenum._kernel import RowScanner

SPACES = " "
"""As a delimiter: any run of spaces and tabs."""
MAX_COLUMNS = 16_384
MAX_ROW_BYTES = 64 * 2**20


@dataclass(frozen=True, eq=False)
class Rows:
    """No row is blank or ends with an empty cell; `padded` tells which ones did in the file."""

    words: Words
    cells: Codes
    starts: Codes
    widths: Codes
    lines: Codes
    padded: NDArray[np.uint8]
    delimiter: str

    def __len__(self) -> int:
        return len(self.widths)

    def __getitem__(self, which: slice | NDArray[Any]) -> "Rows":
        return replace(
            self,
            starts=self.starts[which],
            widths=self.widths[which],
            lines=self.lines[which],
            padded=self.padded[which],
        )

    @cached_property
    def width(self) -> int:
        return int(self.widths.max(initial=0))

    @cached_property
    def _block(self) -> Codes | None:
        """The cells as a matrix, if the rows are equally wide and follow one another."""
        if not len(self) or self.widths.min() != self.width:
            return None
        if not (self.starts[1:] - self.starts[:-1] == self.width).all():
            return None
        start = int(self.starts[0])
        return self.cells[start : start + len(self) * self.width].reshape(-1, self.width)

    def codes(self, row: int) -> Codes:
        return self.cells[self.starts[row] : self.starts[row] + self.widths[row]]

    def row(self, row: int) -> list[str]:
        return self.words.at(self.codes(row))

    def column(self, column: int) -> Codes:
        """The empty word where a row is too short."""
        if self._block is not None and column < self.width:
            return self._block[:, column]
        places = self.starts + np.uint32(column)
        codes: Codes = self.cells.take(places, mode="clip") if len(self.cells) else places
        codes[self.widths <= column] = 0
        return codes

    def all_differ(self, column: int) -> bool:
        """Whether each row has a word of its own in this column."""
        return int(np.count_nonzero(self.words.used(self.column(column)))) == len(self)

    def pairs(self, first: int, second: int) -> Codes:
        """Two columns side by side. For a plain edge list, these are the cells themselves."""
        if self._block is not None and first + 1 == second < self.width:
            return self._block[:, first : second + 1]
        return np.column_stack([self.column(first), self.column(second)])

    def flat(self, skip: int = 0) -> tuple[Codes, Codes, Codes]:
        """The row, column and code of every cell after the first `skip` columns."""
        counts = np.maximum(self.widths, skip) - np.uint32(skip)
        rows = np.repeat(np.arange(len(self), dtype=np.uint32), counts)
        columns = np.arange(len(rows), dtype=np.uint32)
        columns -= (np.cumsum(counts, dtype=np.uint32) - counts)[rows]
        return rows, columns, self.cells[self.starts[rows] + columns + np.uint32(skip)]

    def attribute(self, codes: Codes) -> Column:
        return self.words.as_values(codes, decimal_comma=self.delimiter == ";")

    def check_columns(self) -> None:
        """For tables that keep each column as an attribute."""
        if self.width > MAX_COLUMNS:
            raise LimitError(f"The table has over {MAX_COLUMNS:,} columns. Leave some out.")

    def fault(self, wrong: Mask | int, problem: str) -> GraphError:
        """An error about a row, or the first of the rows that are marked."""
        row = wrong if isinstance(wrong, int) else int(wrong.argmax())
        text = self.delimiter.join(self.row(row)[:30])
        return at_line(self.lines[row], f"{quoted(text)} {problem}")


def scan(
    chunks: Iterable[str],
    delimiter: str,
    limits: Limits,
    *,
    comments: str = "",
    spaced_comments: bool = False,
) -> Rows:
    """Cut text into rows.

    Lines that start with a character of `comments` are skipped; with `spaced_comments`, only if a
    space follows it.
    """
    scanner = RowScanner(delimiter, comments, spaced_comments)
    for chunk in chunks:
        scanner.feed(chunk.encode(errors="replace"))
        limits.check("edges", scanner.row_count - min(limits.max_nodes, limits.max_edges) - 100)
        limits.check("cells", scanner.cell_count)
        if scanner.pending_bytes > MAX_ROW_BYTES:
            raise LimitError(
                f"The row on line {scanner.line} is longer than {MAX_ROW_BYTES >> 20} MiB. "
                "Look there for a quote that is never closed."
            )
    scanner.finish()
    if scanner.pending_bytes:
        raise at_line(scanner.line, "a quote is never closed. Close it; the file may be cut short.")
    widths = scanner.take_widths()
    starts = np.cumsum(widths, dtype=np.uint32)
    starts -= widths
    words = Words.of(scanner.vocabulary)
    cells, lines, padded = scanner.take_cells(), scanner.take_lines(), scanner.take_padded()
    return Rows(words, cells, starts, widths, lines, padded, delimiter)
