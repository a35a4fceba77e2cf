"""Whether rows are a matrix, and where its labels are."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._readers.tabular.header import SAMPLE_ROWS, end_columns
from maxenum._readers.tabular.rows import Rows, Words
from maxenum._readers.values import ABSENT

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
        across, down = set(map(_bare, self.column_labels)), set(map(_bare, self.row_labels))
        numbered = [*map(str, range(1, self.width + 1))]
        if len(self.body) == self.width and numbered == list(map(_bare, self.row_labels)):
            return True
        return 2 * len(across & down) > min(len(across), len(down))

    @property
    def triangular(self) -> bool:
        return bool((abs(np.diff(self.body.widths.astype(np.int64))) == 1).all())


def _bare(label: str) -> str:
    return re.sub(r"^[xv](?=\d)|[\W_]", "", label.casefold())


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
    if header is None:
        # Numbers are labels where the first column repeats the first row.
        mirrored = np.array_equal(first, rows.codes(0)[-len(first) :]) and (
            len(set(first.tolist())) == len(first) > 2 and (not top[0] or len(top) == len(first))
        )
        cornered = not top[0] and bool(rows.codes(0)[1:].all() and first.all())
        distinct = len(set(top)) == len(top)
        counted_across = len(below) == len(top) == below.width > 2 and distinct
        header = bool(np.isnan(values[rows.codes(0)[1:]]).any()) or mirrored
        header = header or (cornered and distinct) or counted_across
    if not header:
        text_down = text_down or bool(np.isnan(values[rows.codes(0)[0]]))
        down = [words[code] for code in rows.column(0).tolist()] if text_down else []
        width = rows.width - text_down
        return Frame(rows, max(width, len(rows)) if rows.padded.any() else width, [], down)
    cornerless = below.width > len(top) or (text_down and top[0] in below.row(0)[:1])
    labelled = text_down or cornerless or not top[0] or len(top) == len(below) + 1
    across = top[1:] if labelled and not cornerless else top
    return Frame(below, len(across), across, [words[c] for c in first.tolist()] if labelled else [])


def is_matrix(rows: Rows, header: bool | None) -> bool:
    """Raises where the rows are no list of edges, but not a whole square matrix either."""
    if rows.width < 3 or len(rows) < 2:
        return False
    words, sample = rows.words, rows[1 : max(3, SAMPLE_ROWS * 100 // rows.width)]
    codes = sample.flat(skip=1)[2]
    texts = np.flatnonzero(words.used(codes) & ~words.numeric)
    odd = [code for code in texts.tolist() if words[code].lower() not in TICKS]
    if np.isin(codes, odd).sum() > len(codes) // 10:
        return False
    if len(rows) > 10 * SAMPLE_ROWS and rows.width < 10 and rows.row(0)[0]:
        return False
    frame = find_frame(rows, header)
    across, down, height = frame.column_labels, frame.row_labels, len(frame.body)
    values = cell_values(words)[frame.body.flat(skip=int(bool(down)))[2]]
    binary = bool(np.isin(values, (0, 1)).all())
    if len(set(down)) < len(down) * 0.9 or (odd and not (across and down and frame.one_mode)):
        return False
    if across and down:
        if frame.one_mode and set(map(_bare, across)) & set(map(_bare, down)):
            return True
        return _is_two_mode(frame, rows.row(0), binary)
    if across or down:
        named_ends = end_columns(across) and across[0][-1:] != "1"
        return height == frame.width > 2 and not named_ends and (binary or _has_diagonal(frame))
    return _is_unlabelled(frame, binary)


def _is_two_mode(frame: Frame, top: list[str], binary: bool) -> bool:
    numbered = frame.body.words.whole[frame.body.column(0)].all()
    if frame.width < 3 or (end_columns(top) in ((0, 1), (1, 2)) and not binary):
        return binary and not top[0] and not numbered
    if binary or (not top[0] and not numbered) or (frame.one_mode and _has_diagonal(frame)):
        return True
    if numbered:
        return False
    raise GraphError(
        "The table has a column of names and then only numbers. For a matrix of rows against "
        "columns set format=matrix; for edges between the first two columns, format=csv."
    )


def _has_diagonal(frame: Frame) -> bool:
    """Whether the diagonal is constant: all 0, or all 1 with the first row as the first column."""
    body, skip = frame.body, int(bool(frame.row_labels))
    values = cell_values(body.words)
    size = min(len(body), frame.width, 50)
    corner = np.array([values[body[:size].column(skip + n)] for n in range(size)])
    symmetric = np.allclose(corner, corner.T)
    return bool((symmetric and len(set(corner.diagonal())) == 1) or not corner.diagonal().any())


def _is_unlabelled(frame: Frame, binary: bool) -> bool:
    body = frame.body
    values = cell_values(body.words)
    even = ((body.widths == body.width) | (body.padded > 0))[:-1].all()
    if len(body) == frame.width:
        if even:
            return binary or _has_diagonal(frame) or (frame.width > 4 and _unlike_edges(body))
        return frame.triangular and (binary or not (body.words.whole[body.flat()[2]]).all())
    if (
        even
        and frame.width > 3
        and (
            binary
            or (
                frame.width > 4
                and (values[body.flat()[2]] == 0).mean() > 0.3
                and _unlike_edges(body)
            )
        )
    ):
        raise GraphError(
            f"The file looks like a matrix, but has {len(body):,} rows and {frame.width:,} "
            "columns; it may be cut short. For rows against columns set format=matrix; for edges "
            "between the first two columns, format=edgelist."
        )
    return False


def _unlike_edges(body: Rows) -> bool:
    """Whether the first two columns hold fractions, or many pairs of zeros."""
    ends = body.pairs(0, 1)
    zeros = (cell_values(body.words)[ends] == 0).all(axis=1)
    return bool(not body.words.whole[ends[ends != 0]].all() or zeros.mean() > 0.1)
