"""Whether the two columns of an edge table hold one kind of node, or two."""

from collections.abc import Sequence

import numpy as np

from maxenum._graphs.wording import quoted
from maxenum._inputs.tabular.header import LETTER_PAIRS, named_pairs
from maxenum._inputs.tabular.kinds import are_two_kinds
from maxenum._inputs.tabular.rows import Rows

OPEN = "If the two ends are different kinds of thing, set two_sided=true."


def has_two_sides(rows: Rows, header: Sequence[str], ends: Sequence[int], notes: list[str]) -> bool:
    """Only a header can say so. Where the cells merely allow it, a note names the option."""
    names = [header[end] for end in ends if end < len(header)]
    kinds = are_two_kinds(*names) if len(names) == 2 else None
    paired = any(named_pairs(names)) or tuple(map(str.lower, names)) in LETTER_PAIRS
    if kinds is False:
        return False
    first, second = map(rows.column, ends)
    left, right = rows.words.used(first), rows.words.used(second)
    shared, fewer = left & right, min(np.count_nonzero(left), np.count_nonzero(right))
    numbered = bool(rows.words.numeric[shared].all())
    loops = bool(((first == second) & (first != 0)).any())
    # Numbers are shared by chance, but many shared names are the same things.
    if kinds and not paired and (numbered or loops or 4 * np.count_nonzero(shared) < fewer):
        notes.append(
            f"{quoted(names[0])} and {quoted(names[1])} were read as two kinds of thing, the left "
            "and the right side. If they are one kind, set two_sided=false."
        )
        return True
    if not shared.any():
        if len(rows) > max(np.count_nonzero(left), np.count_nonzero(right)) and fewer > 1:
            notes.append(f"No name occurs at both ends. {OPEN}")
    elif kinds or (numbered and (loops or (names and not paired))):
        notes.append(f"A name at both ends was read as one node. {OPEN}")
    return False
