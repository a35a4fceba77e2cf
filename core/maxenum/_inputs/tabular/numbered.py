"""For formats whose nodes are the numbers 1 to n."""

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Pairs
from maxenum._inputs.tabular.rows import Rows


def counts_in(rows: Rows, skip: int = 0) -> list[int] | None:
    """The first row's cells, if all are whole numbers."""
    codes = rows.codes(0)[skip:]
    if not rows.words.whole[codes].all():
        return None
    return [int(count) for count in rows.words.numbers[codes].clip(max=1e30)]


def read_ends(rows: Rows, column: int = 0) -> NDArray[np.int64]:
    """Two columns of node numbers, as written."""
    words = rows.words
    numbers = np.where(words.whole, words.numbers.clip(max=2**62), -1).astype(np.int64)
    ends = np.column_stack([numbers[rows.column(column)], numbers[rows.column(column + 1)]])
    if (wrong := (ends[:, 0] < 0) | (ends[:, 1] < 0)).any():
        raise rows.fault(wrong, "lacks two node numbers. Correct it; the file may be cut short.")
    return ends


def positions(rows: Rows, ends: NDArray[np.int64], sizes: tuple[int, int], first: int = 1) -> Pairs:
    """Node numbers as positions, each below the size declared for its side."""
    ends -= first
    outside = (ends < 0) | (ends >= sizes)
    if (wrong := outside[:, 0] | outside[:, 1]).any():
        extent = f"{sizes[0]:,}" if sizes[0] == sizes[1] else f"{sizes[0]:,} by {sizes[1]:,}"
        raise rows.fault(
            wrong, f"names a node outside the declared {extent}. Correct the line or the count."
        )
    return ends.astype(np.uint32)


def is_mutual(sources: NDArray[np.integer], targets: NDArray[np.integer]) -> bool:
    """Whether every arc is listed in the other direction too."""
    first, second = sources.astype(np.int64), targets.astype(np.int64)
    return np.array_equal(np.sort(first << 32 | second), np.sort(second << 32 | first))
