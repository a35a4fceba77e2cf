"""Tells comments from names that start with # or %, such as hashtags."""

from dataclasses import replace

import numpy as np

from maxenum._graphs.wording import counted
from maxenum._readers.tabular.header import end_columns
from maxenum._readers.tabular.rows import SPACES, Rows, Words


def drop_comments(rows: Rows, notes: list[str]) -> Rows:
    """Decide on rows such as "#a b". Those such as "# a b" are gone already."""
    words = rows.words
    marked_words = words.starting_with("#%")
    if not marked_words.any():
        return rows
    marked = marked_words[rows.column(0)]
    if not marked.any():
        return rows
    plain = rows[~marked]
    usual = int(np.median((plain if len(plain) else rows).widths))
    fitting = marked & (rows.widths > 1) & ((rows.widths == usual) | (rows.padded > 0))
    preamble = len(rows) if marked.all() else int(marked.argmin())
    if (marked_words[rows.column(1)] & (fitting | ~marked)).any():
        keep = ~marked | fitting
    else:
        keep = ~marked
        if rows.delimiter != SPACES and not words.numeric[plain.column(0)].all():
            keep[preamble:] |= fitting[preamble:]
        if preamble and rows.widths[preamble - 1] >= usual:
            names = rows.row(preamble - 1)
            if end_columns(names) or (rows.delimiter != SPACES and fitting[preamble - 1]):
                keep[preamble - 1] = True
                rows = _unmarked(rows, preamble - 1) if end_columns(names) else rows
    if doubtful := int((fitting & ~keep).sum()):
        notes.append(f"{counted(doubtful, 'row')} starting with # or % skipped as comments.")
    return rows[keep]


def _unmarked(rows: Rows, row: int) -> Rows:
    """With the mark taken off the first cell of a header, as in STRING's "#node1"."""
    words = Words([*rows.words, rows.row(row)[0][1:]])
    rows.cells[rows.starts[row]] = len(words) - 1
    return replace(rows, words=words)
