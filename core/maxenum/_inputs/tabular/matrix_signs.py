"""Tells a matrix from a list of edges with numbers in its further columns."""

import numpy as np

from maxenum._errors import GraphError
from maxenum._inputs.tabular.header import end_columns
from maxenum._inputs.tabular.matrix_frame import TICKS, Frame, cell_values, counts_up, find_frame
from maxenum._inputs.tabular.rows import Rows

SAMPLE_CELLS = 100_000
EITHER = "For a matrix set format=matrix; for edges between the first two columns, format=csv."


def is_matrix(rows: Rows, header: bool | None) -> bool:
    """Raises where the rows can be either."""
    tall = len(rows) > 10_000 and rows.width < 10
    if rows.width < 3 or len(rows) < 2 or (tall and rows.row(0)[0]):
        return False
    words, codes = rows.words, rows[1 : max(3, SAMPLE_CELLS // rows.width)].flat(skip=1)[2]
    texts = np.flatnonzero(words.used(codes) & ~words.numeric)
    odd = [code for code in texts.tolist() if words[code].lower() not in TICKS]
    if not len(codes) or np.isin(codes, odd).sum() > len(codes) // 10:
        return False
    frame = find_frame(rows, header)
    across, down, height = frame.column_labels, frame.row_labels, len(frame.body)
    if len(set(down)) < len(down) * 0.9:
        return False
    if across and down and frame.one_mode and frame.shares_labels and not _may_be_edges(frame):
        return True
    if odd:
        return False
    values = cell_values(words)[frame.body.flat(skip=int(bool(down)))[2]]
    binary = bool(np.isin(values, (0, 1)).all())
    if across and down:
        return _is_two_mode(frame, rows.row(0), binary)
    if across or down:
        named_ends = end_columns(across) and across[0][-1:] != "1"
        return height == frame.width > 2 and not named_ends and (binary or any(_diagonal(frame)))
    return _is_unlabelled(frame, binary, zeros=float((values == 0).mean()))


def is_adjacency(rows: Rows) -> bool:
    """Whether a square under a row of names is symmetric, or has an empty diagonal."""
    return any(_diagonal(find_frame(rows, True)))


def refuse_broken_matrix(rows: Rows) -> None:
    """No list of edges has its nodes written both along a row and down a column."""
    if rows.width < 4 or len(rows) > rows.width + 5:
        return
    words = rows.words
    for column in (0, 1, rows.width - 1):
        down = words.used(rows.column(column)) & ~words.numeric
        if 2 * words.numeric[rows.flat()[2]].sum() > rows.widths.sum() and any(
            (down & words.used(rows.codes(row))).sum() > max(2, rows.width // 2)
            for row in range(min(3, len(rows)))
        ):
            raise GraphError(
                "The table looks like a matrix with further rows or columns. Keep only its "
                "numbers, with one row of labels above and one column of them to the left."
            )


def _may_be_edges(frame: Frame) -> bool:
    """pandas and R number both the rows and the columns of a list of edges."""
    if counts_up(frame.column_labels):
        return len(frame.body) > frame.width
    return frame.numbered and bool(end_columns(frame.column_labels))


def _is_two_mode(frame: Frame, top: list[str], binary: bool) -> bool:
    numbered = frame.numbered
    named = end_columns(top) is not None
    if frame.width < 3 or (named and not binary and (numbered or not counts_up(top[1:]))):
        return binary and not top[0] and not numbered
    if binary or (not top[0] and not numbered) or (frame.one_mode and any(_diagonal(frame))):
        return True
    if numbered:  # as edges, most rows would lack an end
        return 2 * int(np.count_nonzero(frame.body.column(1))) < len(frame.body)
    raise GraphError(f"The table has a column of names and then only numbers. {EITHER}")


def _diagonal(frame: Frame) -> tuple[bool, bool]:
    """Whether the top left corner is symmetric beyond chance, and whether its diagonal is 0."""
    corner = frame.corner()
    telling = len(corner) > 3 or len(set(corner.diagonal())) == 1
    return telling and np.allclose(corner, corner.T), not corner.diagonal().any()


def _is_unlabelled(frame: Frame, binary: bool, zeros: float) -> bool:
    body, width = frame.body, frame.width
    even = ((body.widths == body.width) | (body.padded > 0))[:-1].all()
    if len(body) != width:
        if even and width > 3 and (binary or (width > 4 and zeros > 0.3 and _unlike_edges(body))):
            raise GraphError(
                f"The file looks like a matrix, but has {len(body):,} rows and {width:,} columns; "
                f"it may be cut short. {EITHER}"
            )
        return False
    if not even:
        return frame.triangular and (binary or not body.words.whole[body.flat()[2]].all())
    symmetric, hollow = _diagonal(frame)
    if binary or symmetric or width > 7 or (width > 4 and (hollow or _unlike_edges(body))):
        return True
    if hollow:
        raise GraphError(f"The rows can be a small matrix or weighted edges. {EITHER}")
    return False


def _unlike_edges(body: Rows) -> bool:
    """Whether the first two columns hold fractions, or many pairs of zeros."""
    ends = body.pairs(0, 1)
    zeros = (cell_values(body.words)[ends] == 0).all(axis=1)
    return bool(not body.words.whole[ends[ends != 0]].all() or zeros.mean() > 0.1)
