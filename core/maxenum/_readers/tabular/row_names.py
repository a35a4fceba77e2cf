"""R's write.table starts each row with its number, and gives that column no name."""

import numpy as np

from maxenum._readers.tabular.header import end_columns
from maxenum._readers.tabular.rows import Rows

SURE_ROWS = 20
"""With this many, a first column that never repeats is hardly one of nodes."""


def has_row_names(rows: Rows) -> bool | None:
    """For rows under a header. None where the header may as well lack the name of a weight."""
    body, words = rows[1:], rows.words
    if not len(body) or rows.padded[0] or rows.widths[0] < 2:
        return False
    if not (body.widths == rows.widths[0] + 1).all() or not body.all_differ(0):
        return False
    first, ends = body.column(0), words.used(body.column(1), body.column(2))
    if not words.whole[first].all() or (words.numeric & ~words.whole)[ends].any():
        return _counts_up(body) and not words.numeric[body.column(1)].all()
    if _counts_up(body) or not ends[first].any() or len(body) >= SURE_ROWS:
        return True
    return None


def heads_row_names(rows: Rows) -> bool:
    """Whether a first row that is one cell short is such a header, and not a title."""
    if rows.words.numeric[rows.codes(0)].any() or has_row_names(rows) is False:
        return False
    return bool(end_columns(rows.row(0))) or len(rows) > SURE_ROWS


def _counts_up(body: Rows) -> bool:
    return np.array_equal(body.words.numbers[body.column(0)], np.arange(len(body)) + 1)
