"""Refuses rows that are not plainly one edge each, rather than invent nodes from them."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.names import Name
from maxenum._graphs.sequences import Numbers
from maxenum._graphs.wording import counted, listed, warning
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.header import SAMPLE_ROWS
from maxenum._inputs.tabular.rows import SPACES, Rows

OTHER_READINGS = (
    "Quote names that hold the separator, and see that the file is not cut short. For a node and "
    "its neighbours on each line, set format=adjlist or metis; for edges with optional columns, "
    "format=edgelist; for one set a line, format=baskets."
)
SETS = "If each line is a set of items, set format=baskets."
BLANKS = frozenset({"-", "?", "NA", "N/A", "#N/A", "n/a", "NaN", "nan", "NULL", "null", "None"})


def check_header(header: Sequence[str]) -> None:
    """For a header that names no ends: refuse the tables that are known to have none."""
    names = [name.lower() for name in header]
    if names[:2] == ["id", "label"]:
        raise GraphError(
            "This seems a table of nodes. Send the edges too, or set source and target."
        )
    if "shared name" in names:
        raise GraphError(
            "This seems a table from Cytoscape, which has no columns for an edge's ends. "
            "Export the network as SIF or GraphML, or set source and target."
        )


def note_blanks(names: Sequence[Name]) -> list[str]:
    """A sign for a missing value joins all the rows that have it."""
    if isinstance(names, Numbers) or not (found := sorted(BLANKS.intersection(names))):
        return []
    return [f"Read as a node, not as a missing value: {listed(found, 3)}. If wrong, blank it out."]


def check_widths(rows: Rows, header: Sequence[str], trusted: bool, notes: list[str]) -> None:
    """Refuse rows that leave in doubt which cells are the two names."""
    if (lone := (rows.widths == 1) & (rows.padded == 0)).any():
        raise rows.fault(
            lone,
            "has one name, but an edge needs two; the file may be cut short. If it is a node "
            "without edges, set format=adjlist; for one set a line, format=baskets; if the cells "
            "were not told apart, set delimiter.",
        )
    widths = rows.widths[:SAMPLE_ROWS][rows.padded[:SAMPLE_ROWS] == 0]
    usual = len(header) or int(np.bincount(widths).argmax() if len(widths) else rows.width)
    if not trusted and _unclear(rows, usual, bool(header)):
        odd = rows.widths > usual if rows.width > usual else rows.widths != usual
        if not odd.any():
            raise rows.fault(0, f"does not look like an edge. {OTHER_READINGS}")
        cells = counted(int(rows.widths[odd.argmax()]), "cell")
        raise rows.fault(odd, f"has {cells} where other rows have {usual}. {OTHER_READINGS}")
    if header and (wide := rows.widths > usual).any():
        notes.append(
            f"{counted(int(wide.sum()), 'row')} with more cells than the header, first on line "
            f"{rows.lines[wide.argmax()]}."
        )
    if (short := (rows.widths < usual) & (rows.padded == 0)).any():
        remark = "; the file may be cut short" if short[-1] else ""
        notes.append(
            f"{counted(int(short.sum()), 'row')} with fewer than {usual} cells, first on line "
            f"{rows.lines[short.argmax()]}{remark}."
        )
    if (
        not (trusted or any(not name.isdigit() for name in header))
        and rows.width > 2
        and _may_be_sets(rows)
    ):
        notes.append(warning(f"Only the first two cells of each line were read as an edge. {SETS}"))


def _may_be_sets(rows: Rows) -> bool:
    """Whether the later cells are mostly words of the first two columns, and none repeats."""
    sample = rows[:SAMPLE_ROWS]
    cells = [sample.codes(row).tolist() for row in range(len(sample))]
    if len(cells) < 3 or any(len(set(row)) < len(row) for row in cells):
        return False
    if len({len(row) for row in cells}) > 2 or (rows.width > 4 and all(map(_rises(rows), cells))):
        return True
    later = sample.flat(skip=2)[2]
    named = rows.words.used(rows.column(0), rows.column(1))[later].mean() > 0.5
    return bool(named and (all(map(_rises(rows), cells)) or not rows.words.numeric[later].any()))


def _rises(rows: Rows) -> Callable[[list[int]], bool]:
    return lambda codes: bool((np.diff(rows.words.numbers[codes]) > 0).all())


def note_losses(raw: RawGraph, columns: int) -> list[str]:
    """For ends that were guessed among several columns."""
    sample = raw.pairs[:100_000].astype(np.uint64)
    if columns < 3 or len(sample) < 8:
        return []
    keys = (sample[:, 0] << 32 | sample[:, 1])[sample[:, 0] != sample[:, 1]]
    if 2 * len(np.unique(keys)) >= len(sample):
        return []
    return [
        warning(
            "Most rows are loops or repeats. If other columns hold the ends, set source and target."
        )
    ]


def _unclear(rows: Rows, usual: int, headed: bool) -> bool:
    if rows.width <= 2 or (headed and rows.width <= usual):
        return False
    words = rows.words
    even = (rows.widths == usual) | ((rows.widths < usual) & (rows.padded > 0))
    if even.all() and (rows.delimiter != SPACES or usual < 4):
        return False
    extras = words.used(rows.flat(skip=2)[2])
    if all(words[code].startswith("{") for code in np.flatnonzero(extras).tolist()):
        return False
    if even.all():
        # A sentence, or a whole graph on one line.
        return not words.numeric[extras].any() or (len(rows) == 1 and usual > 4)
    if not words.numeric[extras].all() or (headed and rows.widths.min() <= usual):
        return True
    # Optional numbers are weights or times, unless they could as well be further nodes.
    ends = words.used(rows.column(0), rows.column(1))
    if rows.width > 4 and len(np.unique(rows.widths[rows.padded == 0])) > 2:
        return True
    return bool(words.whole[extras | ends].all()) and (rows.width > 4 or rows.all_differ(0))


def check_names(rows: Rows) -> None:
    """Refuse cells that are pieces of a printed list, or whole lists of nodes."""
    firsts = [rows.row(row)[0] for row in range(min(len(rows), 20))]
    if all(name.startswith(("(", "[", "{")) and not set(name) & set(")]}") for name in firsts):
        raise rows.fault(0, "has a bracket around several cells. Write one edge a line, as 'a b'.")
    if rows.width == 2 and len(rows) > 1 and rows.all_differ(0):
        sample = [rows.row(row) for row in range(min(len(rows), 1000))]
        known = {cells[0] for cells in sample}
        parts = [re.findall(r"[^\s,;\[\]']+", cells[-1]) for cells in sample]
        lists = np.array([len(names) > 1 and known.issuperset(names) for names in parts])
        if lists.mean() > 0.3:
            raise rows.fault(lists, "has several nodes in one cell. Give each its own cell.")
