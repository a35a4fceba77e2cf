"""Refuses rows that are not plainly one edge each, rather than invent nodes from them."""

from collections.abc import Sequence

import numpy as np

from maxenum._graphs.wording import counted
from maxenum._readers.tabular.rows import SPACES, Rows

OTHER_READINGS = (
    "Quote names that hold the separator. For a node and its neighbours on each line, set "
    "format=adjlist; for edges with optional columns, format=edgelist."
)


def check_widths(rows: Rows, header: Sequence[str], trusted: bool, notes: list[str]) -> None:
    """Refuse rows that leave in doubt which cells are the two names."""
    if (lone := (rows.widths == 1) & (rows.padded == 0)).any():
        raise rows.fault(
            lone,
            "has one name, but an edge needs two; the file may be cut short. If it is a node "
            "without edges, set format=adjlist; if the cells were not told apart, set delimiter.",
        )
    widths = rows.widths[rows.padded == 0]
    usual = len(header) or int(np.bincount(widths).argmax() if len(widths) else rows.width)
    if not trusted and _unclear(rows, usual, bool(header)):
        odd = rows.widths > usual if rows.width > usual else rows.widths != usual
        if not odd.any():
            raise rows.fault(0, f"does not look like an edge. {OTHER_READINGS}")
        cells = counted(int(rows.widths[odd.argmax()]), "cell")
        raise rows.fault(odd, f"has {cells} where other rows have {usual}. {OTHER_READINGS}")
    if (short := (rows.widths < usual) & (rows.padded == 0)).any():
        doubt = "; the file may be cut short" if short[-1] else ""
        notes.append(
            f"{counted(int(short.sum()), 'row')} with fewer than {usual} cells, first on line "
            f"{rows.lines[short.argmax()]}{doubt}."
        )


def _unclear(rows: Rows, usual: int, headed: bool) -> bool:
    if rows.width <= 2 or (headed and rows.width <= usual):
        return False
    words = rows.words
    even = (rows.widths == usual) | ((rows.widths < usual) & (rows.padded > 0))
    if even.all() and (rows.delimiter != SPACES or usual < 4):
        return False
    extras = words.used(rows.flat(skip=2)[2])
    if all(words[code].startswith("{") for code in np.flatnonzero(extras)):
        return False
    if even.all():
        return not words.numeric[extras].any()  # a sentence, rather than an edge
    if not words.numeric[extras].all() or (headed and rows.widths.min() <= usual):
        return True
    # Optional numbers are weights or times, unless they could as well be further nodes.
    ends = words.used(rows.column(0), rows.column(1))
    if not (words.whole[extras].all() and words.whole[ends].all()):
        return False
    return rows.width > 4 or rows.all_differ(0)


def check_brackets(rows: Rows) -> None:
    """Refuse a list that was printed by a program, and that the delimiter cuts in pieces."""
    firsts = [rows.row(row)[0] for row in range(min(len(rows), 20))]
    if all(name.startswith(("(", "[", "{")) and not set(name) & set(")]}") for name in firsts):
        raise rows.fault(0, "has a bracket around several cells. Write one edge a line, as 'a b'.")
