"""R's write.table starts each row with its number, and gives that column no name."""

from dataclasses import replace

import numpy as np

from maxenum._errors import GraphError
from maxenum._inputs.options import ReadOptions
from maxenum._inputs.tabular.header import end_columns
from maxenum._inputs.tabular.matrix_frame import counts_up
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.text import Text


def with_full_header(rows: Rows, text: Text, options: ReadOptions, notes: list[str]) -> Rows:
    """Puts an empty name above the row numbers, as R's write.csv does."""
    if options.header is False or options.format not in (None, "csv", "edgelist"):
        return rows
    if not _is_one_short(rows):
        return rows
    if text.head.lstrip().startswith('"') or _is_numbered(rows):
        notes.append("The header is one name short, so each row's first cell is its number.")
        starts, widths = rows.starts.copy(), rows.widths.copy()
        starts[0], widths[0] = len(rows.cells), widths[0] + 1
        cells = np.concatenate([rows.cells, np.zeros(1, np.uint32), rows.codes(0)])
        return replace(rows, cells=cells, starts=starts, widths=widths)
    chosen = options.source or options.target
    if rows.delimiter == SPACES and end_columns(rows.row(0)) and not chosen:
        raise GraphError(
            "Each row has one cell more than the header. If it starts with its own number, as R "
            "writes it, set source=2 and target=3; if it starts with a node, source=1."
        )
    return rows


def _is_one_short(rows: Rows) -> bool:
    """Whether a row of text stands above rows that can be a number and then two nodes."""
    body, words = rows[1:], rows.words
    if not len(body) or rows.padded[0] or rows.widths[0] < 2 or words.numeric[rows.codes(0)].any():
        return False
    if not (body.widths == rows.widths[0] + 1).all() or not body.all_differ(0):
        return False
    first, ends = body.column(0), words.used(body.column(1), body.column(2))
    has_fractions = (words.numeric & ~words.whole)[ends].any() and words.numeric[ends].all()
    return bool((words.whole & (words.numbers > 0))[first].all() and not has_fractions)


def _is_numbered(rows: Rows) -> bool:
    """Without quotes, the first row may also be a title, or lack the name of a weight."""
    body, words, is_named = rows[1:], rows.words, bool(end_columns(rows.row(0)))
    has_text = not (words.numeric[body.column(1)].all() or words.numeric[body.column(2)].all())
    if not np.array_equal(words.numbers[body.column(0)], np.arange(len(body)) + 1):
        return is_named and has_text
    return has_text or rows.delimiter != SPACES or counts_up(rows.row(0))
