"""Adjacency matrices, with labels on both sides, one side or none. A cell not 0 is an edge."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.columns import number_column
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import numbered_sides, two_sided
from maxenum._inputs.tabular.matrix_frame import Frame, bare, cell_values, counts_up, find_frame
from maxenum._inputs.tabular.rows import Rows


@dataclass(frozen=True)
class Entries:
    """The cells that are not zero."""

    pairs: NDArray[np.uint32]
    weights: NDArray[np.float64]


def from_rows(rows: Rows, options: ReadOptions, limits: Limits) -> RawGraph:
    if not len(rows):
        return RawGraph("matrix", [], np.empty((0, 2), np.uint32))
    frame = find_frame(rows, options.header)
    entries = _entries(frame)
    limits.check("edges", len(entries.pairs) // 2)
    height, across, down = len(frame.body), frame.column_labels, frame.row_labels
    check_labels(down)
    check_labels(across)
    both = bool(down and across)
    if options.two_sided:
        left, right = down or range(height), across or range(frame.width)
        return weighted(two_sided("matrix", left, right, entries.pairs), entries.weights)
    if both and not frame.one_mode and set(down).isdisjoint(across):
        raw = two_sided("matrix", down, across, entries.pairs)
        raw.notes.append("Rows and columns have different labels, and were read as two sides.")
        return weighted(raw, entries.weights)
    if height != frame.width:
        if (across or down) and not (both and (options.format or _is_cross_table(frame))):
            way_out = "If it is whole, set format=matrix" if both else "Make it square"
            raise GraphError(
                f"The matrix has {counted(frame.width, 'column')} but {counted(height, 'row')}; "
                f"it may be cut short. {way_out}, or for a list of edges set format=csv."
            )
        if counts_up(across) and counts_up(down):  # as are no labels
            sizes = height, frame.width
            return weighted(numbered_sides("matrix", entries.pairs, sizes), entries.weights)
    names, notes = _match_labels(frame, entries)
    raw = from_entries("matrix", names, entries, options)
    raw.notes[:0] = notes
    return raw


def from_entries(
    format: str, names: Sequence[int] | Sequence[str], entries: Entries, options: ReadOptions
) -> RawGraph:
    """A square matrix is undirected if it is symmetric or a triangle."""
    row, column = entries.pairs.T
    forth, back = np.lexsort((column, row)), np.lexsort((row, column))
    symmetric = np.array_equal(entries.pairs[forth], entries.pairs[back, ::-1]) and np.allclose(
        entries.weights[forth], entries.weights[back], rtol=1e-9, atol=0
    )
    triangle = bool((row <= column).all() or (row >= column).all())
    keep = (
        row <= column if symmetric and not (options.directed or options.two_sided) else slice(None)
    )
    raw = RawGraph(
        format,
        names,
        entries.pairs[keep],
        directed=not (symmetric or triangle),
        oriented=bool(options.two_sided),
    )
    return weighted(raw, entries.weights[keep])


def weighted(raw: RawGraph, weights: NDArray[np.float64]) -> RawGraph:
    raw.edge_attributes["weight"] = number_column(weights)
    return raw


def _entries(frame: Frame) -> Entries:
    body, skip = frame.body, int(bool(frame.row_labels))
    if (wide := body.widths > frame.width + skip).any():
        raise body.fault(wide, f"has more cells than the matrix's {frame.width} columns.")
    short = (body.widths < frame.width + skip) & (body.padded == 0)
    if short.any() and not frame.triangular:
        raise body.fault(short, "has too few cells for the matrix; the file may be cut short.")
    rows, columns, codes = body.flat(skip)
    values = cell_values(body.words)
    if (wrong := np.isnan(values)[codes]).any():
        cell = int(wrong.argmax())
        raise body.fault(int(rows[cell]), f"holds {quoted(body.words[codes[cell]])}, not a number.")
    present = (values != 0)[codes]
    return Entries(np.column_stack([rows[present], columns[present]]), values[codes[present]])


def _match_labels(frame: Frame, entries: Entries) -> tuple[Sequence[int] | list[str], list[str]]:
    """The names, with the entries' columns put in the order of the rows."""
    across, down = frame.column_labels, frame.row_labels
    if not (across or down):
        return range(frame.width), ["Read as a matrix without labels; nodes are numbered from 0."]
    notes = ["Read as an adjacency matrix; every cell that is not 0 or empty is an edge."]
    if not (across and down) or across == down:
        return down or across, notes
    columns = _as_rows_spell_them(across, down)
    if set(columns) != set(down) and _is_in_row_order(frame, columns):
        renamed = [label for label, row in zip(columns, down, strict=True) if label != row]
        notes.append(f"Columns matched to rows by position, not label: {listed(renamed, 3)}.")
        unnamed = _are_default(across) or (across[0] == "0" and counts_up(across))
        return across if counts_up(down) and not unnamed else down, notes
    # In this order, a triangle that lacks its empty row and column is still a triangle.
    names = list(dict.fromkeys([*down, *columns] if columns[0] in down else [*columns, *down]))
    place = {label: number for number, label in enumerate(names)}
    for side, labels in enumerate((down, columns)):
        places = np.array([place[label] for label in labels], np.uint32)
        entries.pairs[:, side] = places[entries.pairs[:, side]]
    if lone := sorted(set(down) ^ set(columns)):
        notes.append(f"Nodes with only a row or only a column: {listed(lone, 3)}.")
    return names, notes


def _is_cross_table(frame: Frame) -> bool:
    """Whether rows and columns are sources and targets, and not what is left of a square."""
    pairs = zip(frame.row_labels, frame.column_labels, strict=False)
    return len(frame.body) > frame.width or any(bare(a) != bare(b) for a, b in pairs)


def _as_rows_spell_them(across: Sequence[str], down: Sequence[str]) -> list[str]:
    """R turns "Mr. Hi" into "Mr..Hi" above a column, and leaves it alone beside a row."""
    rows, columns = set(down), set(across)
    spare = {bare(label): label for label in down if label not in columns}
    return [label if label in rows else spare.pop(bare(label), label) for label in across]


def _is_in_row_order(frame: Frame, columns: Sequence[str]) -> bool:
    """Whether the labels that differ, such as shortened ones, still stand for the same nodes."""
    down, rows = frame.row_labels, set(frame.row_labels)
    if len(columns) != len(down):
        return False
    corner = frame.corner()
    symmetric = np.allclose(corner, corner.T)
    differing = [(label, row) for label, row in zip(columns, down, strict=True) if label != row]
    if any(label in rows for label, _ in differing):
        # Rows from 0 under columns from 1, unless it is a triangle that lacks its empty row.
        is_full = np.triu(corner, 1).any() and np.tril(corner, -1).any()
        shifted = _are_default(frame.column_labels) or (is_full and counts_up(columns))
        return counts_up(down) and bool(shifted)
    shortened = all(a.isalpha() and (a.startswith(b) or b.startswith(a)) for a, b in differing)
    return counts_up(down) or symmetric or shortened


def _are_default(across: Sequence[str]) -> bool:
    """R's V1, V2 and so on."""
    return not across[0].isdigit() and counts_up(across)


def check_labels(labels: Sequence[str]) -> None:
    if "" in labels:
        raise GraphError("A row or column of the matrix has no label. Give each one.")
    if repeated := [label for label, uses in Counter(labels).items() if uses > 1]:
        raise GraphError(f"The matrix repeats a label: {listed(repeated, 3)}. Make each different.")
