"""Cytoscape's SIF: a node, a kind of interaction, and one or more targets."""

import numpy as np

from maxenum._inputs.formats.adjacency_list import neighbours
from maxenum._inputs.options import ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.header import end_columns, names_nothing
from maxenum._inputs.tabular.rows import Rows

ARROWS = frozenset({"->", "-->", "=>", ">", "→"})
INTERACTIONS = ARROWS | {"-", "--", "<->", "pp", "pd", "pr", "gl", "interacts", "interactswith"}


def looks_like(rows: Rows) -> bool:
    """Whether the second column holds a few kinds of link, between columns of nodes."""
    words = rows.words
    sources, kinds = words.used(rows.column(0)), words.used(rows.column(1))
    targets = words.used(rows.column(2))
    if (
        (rows.widths == 2).any()
        or (kinds & (sources | targets)).any()
        or words.numeric[kinds].any()
    ):
        return False
    if all(words[code].lower() in INTERACTIONS for code in np.flatnonzero(kinds).tolist()):
        return True
    alike = not words.numeric[targets].all() or (sources & targets).sum() > 5 * kinds.sum()
    return bool(alike and (sources & targets).any() and kinds.sum() < targets.sum())


def from_rows(rows: Rows, options: ReadOptions) -> RawGraph:
    notes = ["Each row was read as a source, a kind of interaction, and targets."]
    named = len(rows) > 0 and end_columns(rows.row(0)) == (0, 2) and names_nothing(rows, 0)
    if len(rows) and (named if options.header is None else options.header):
        notes.append(f"Line {rows.lines[0]} was read as the header.")
        rows = rows[1:]
    if (short := rows.widths == 2).any():
        raise rows.fault(
            short, "has no target; the file may be cut short. For pairs, set format=edgelist."
        )
    raw, owners = neighbours("sif", rows, skip=2)
    kinds = rows.words.as_text(rows.column(1)[owners])
    if all(kind in ARROWS for kind in kinds.values) and kinds.values:
        if (wide := rows.widths > 3).any():
            raise rows.fault(wide, "has more than two names. Set source and target to columns.")
        raw.directed = True
    raw.edge_attributes["interaction"] = kinds
    raw.notes = notes
    return raw
