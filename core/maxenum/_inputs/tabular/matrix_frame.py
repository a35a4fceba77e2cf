"""Where the labels of a matrix are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.tabular.words import Words
from maxenum._inputs.values import ABSENT

TICKS = {"true": 1.0, "yes": 1.0, "x": 1.0, "false": 0.0, "no": 0.0, "inf": 0.0}
TICKS |= dict.fromkeys(ABSENT, 0.0)


@dataclass(frozen=True)
class Frame:
    body: Rows
    """With its row labels, if any, as the first column."""
    width: int
    column_labels: list[str]
    row_labels: list[str]

    @property
    def one_mode(self) -> bool:
        """Whether rows and columns are mostly the same nodes, perhaps as respelled by R."""
        across, down = set(map(bare, self.column_labels)), set(map(bare, self.row_labels))
        if 2 * len(across & down) > min(len(across), len(down)):
            return True
        # R and pandas number the rows or columns that have no names, whatever they stand for.
        unnamed_rows = counts_up(self.row_labels)
        if len(self.body) != self.width or not (unnamed_rows or counts_up(self.column_labels)):
            return False
        corner = self.corner()
        symmetric = np.allclose(corner, corner.T) and bool(np.triu(corner, 1).any())
        return symmetric or (unnamed_rows and not corner.diagonal().any())

    @property
    def numbered(self) -> bool:
        """Whether each row starts with a whole number."""
        return bool(self.body.words.whole[self.body.column(0)].all())

    @property
    def shares_labels(self) -> bool:
        return not set(map(bare, self.column_labels)).isdisjoint(map(bare, self.row_labels))

    @property
    def triangular(self) -> bool:
        return set(np.diff(self.body.widths.astype(np.int64)).tolist()) == {1}

    def corner(self) -> NDArray[np.float64]:
        """A square of values from the top left, enough to judge the whole by."""
        body, skip = self.body, int(bool(self.row_labels))
        values, size = cell_values(body.words), min(len(body), self.width, 50)
        return np.array([values[body[:size].column(skip + n)] for n in range(size)])


def bare(label: str) -> str:
    """What is left of a label when R has made it a column's name."""
    return re.sub(r"^[xv](?=\d)|[\W_]", "", label.casefold())


def counts_up(labels: Sequence[str]) -> bool:
    numbers = list(map(bare, labels))
    return any(numbers == [str(first + n) for n in range(len(labels))] for first in (0, 1))


def cell_values(words: Words) -> NDArray[np.float64]:
    """Each word's value in a matrix, or NaN."""
    values = words.numbers.copy()
    for code in np.flatnonzero(~words.numeric).tolist():
        values[code] = TICKS.get(words[code].lower(), np.nan)
    return values


def find_frame(rows: Rows, header: bool | None) -> Frame:
    words, top, below = rows.words, rows.row(0), rows[1:]
    values, first = cell_values(words), below.column(0)
    text_down = bool(np.isnan(values[first]).any())
    # A cross table of numbered nodes has its only text in the corner.
    only_text = np.isnan(values[rows.codes(0)]).nonzero()[0].tolist() == [0] and not text_down
    full = ((below.widths == len(top)) | (below.padded > 0)).all()
    titled = bool(only_text and full) and len(top) > 4 and below.all_differ(0)
    if header is None:
        # Numbers are labels where the first column repeats the first row.
        mirrored = np.array_equal(first, rows.codes(0)[-len(first) :]) and (
            len(set(first.tolist())) == len(first) > 2
            and (not words.numeric[rows.codes(0)[0]] or len(top) == len(first))
        )
        cornered = (titled or not top[0]) and bool(rows.codes(0)[1:].all() and first.all())
        distinct = len(set(top)) == len(top)
        counting = bool((np.diff(values[rows.codes(0)]) == 1).all())  # as pandas names columns
        counted_across = counting and len(below) == len(top) == below.width > 2
        header = bool(np.isnan(values[rows.codes(0)[1:]]).any()) or mirrored
        header = header or (cornered and distinct) or counted_across
    if not header:
        text_down = text_down or bool(np.isnan(values[rows.codes(0)[0]]))
        down = [words[code] for code in rows.column(0).tolist()] if text_down else []
        width = rows.width - text_down
        return Frame(rows, max(width, len(rows)) if rows.padded.any() else width, [], down)
    cornerless = below.width > len(top) or (text_down and top[0] in below.row(0)[:1])
    labelled = text_down or titled or cornerless or not top[0] or len(top) == len(below) + 1
    across = top[1:] if labelled and not cornerless else top
    return Frame(below, len(across), across, [words[c] for c in first.tolist()] if labelled else [])
