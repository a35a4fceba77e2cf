"""Tells comments from names that start with # or %, such as hashtags."""

from dataclasses import replace

import numpy as np

from maxenum._graphs.wording import counted
from maxenum._inputs.tabular.header import end_columns
from maxenum._inputs.tabular.rows import SPACES, Rows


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
    keep = ~marked
    if (marked_words[rows.column(1)] & (fitting | ~marked)).any():
        keep |= fitting
    else:
        if rows.delimiter != SPACES and not words.numeric[plain.column(0)].all():
            # CSV has no comments, so "#a,b" is an edge unless it is one of "a" that was struck out.
            known = set(words)
            fresh = np.array([word[1:] not in known for word in words])[rows.column(0)]
            keep[max(preamble - 1, 0) :] |= (fitting & fresh)[max(preamble - 1, 0) :]
        if preamble and rows.widths[preamble - 1] >= usual and end_columns(rows.row(preamble - 1)):
            keep[preamble - 1] = True
            rows = _unmarked(rows, preamble - 1)
    if skipped := int((fitting & ~keep).sum()):
        notes.append(f"{counted(skipped, 'row')} starting with # or % skipped as comments.")
    return rows[keep]


def _unmarked(rows: Rows, row: int) -> Rows:
    """With the mark taken off the first cell of a header, as in STRING's "#node1"."""
    words = rows.words.with_word(rows.row(row)[0][1:])
    rows.cells[rows.starts[row]] = len(words) - 1
    return replace(rows, words=words)
