"""A table of rows against items, with 1 and 0, true and false, or a mark and a blank."""

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.wording import quoted
from maxenum._inputs.formats.baskets import row_names
from maxenum._inputs.formats.matrix import check_labels, weighted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import two_sided
from maxenum._inputs.tabular.edge_columns import ROW_NUMBER
from maxenum._inputs.tabular.header import end_columns
from maxenum._inputs.tabular.matrix_frame import cell_values
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.tabular.words import Words

MARKS = dict.fromkeys(("t", "y", "*", "+", "✓", "✔", "×", "•", "wahr", "vrai", "ja"), 1.0)
MARKS |= dict.fromkeys(("f", "n", "falsch", "faux", "nein"), 0.0)


def looks_like(rows: Rows) -> bool:
    """Names above nothing but marks, and no column of labels: with one, it is a matrix."""
    if len(rows) < 3 or rows.width < 2 or rows.widths[0] < rows.width or not rows.codes(0).all():
        return False
    if rows.words.numeric[rows.codes(0)].any() or end_columns(rows.row(0)):
        return False
    if not np.isin(_values(rows.words, rows[1:50].flat()[2]), (0, 1)).all():
        return False
    top, codes = _values(rows.words, rows.codes(0)), rows[1:].flat()[2]
    few = np.count_nonzero(rows.words.used(codes)) <= 2
    return bool(few and np.isnan(top).any() and np.isin(_values(rows.words, codes), (0, 1)).all())


def from_rows(rows: Rows, options: ReadOptions, limits: Limits) -> RawGraph:
    if not len(rows):
        return RawGraph("incidence", [], np.empty((0, 2), np.uint32))
    words, top = rows.words, rows.row(0)
    headed = _has_header(rows) if options.header is None else options.header
    body = rows[int(headed) :]
    cornerless = headed and body.width == len(top) + 1
    labelled = cornerless or _has_labels(body, top[0] if headed else None)
    skip = int(labelled)
    across = top[int(labelled and not cornerless) :] if headed else []
    width = len(across) if headed else body.width - skip
    if (wide := body.widths > width + skip).any():
        raise body.fault(wide, f"has more cells than the table's {width} items.")
    if (short := (body.widths < width + skip) & (body.padded == 0)).any() and (
        rows.delimiter == SPACES or (short[-1] and short.sum() == 1)
    ):
        raise body.fault(short, "has too few cells for the table; the file may be cut short.")
    owners, columns, codes = body.flat(skip)
    values = _values(words, codes)
    if (wrong := np.isnan(values)).any():
        cell = int(wrong.argmax())
        problem = f"holds {quoted(words[codes[cell]])}, which is not 1, 0, true, false or a mark."
        raise body.fault(int(owners[cell]), problem)
    present = values != 0
    limits.check("edges", int(present.sum()))
    down = [words[code] for code in body.column(0).tolist()] if labelled else row_names(len(body))
    across = across or [str(number) for number in range(1, width + 1)]
    check_labels(down)
    check_labels(across)
    corner = top[0] if headed and labelled and not cornerless and top[0] else "row"
    pairs = np.column_stack([owners[present], columns[present]])
    prefixes = (f"{corner}:" if labelled else "", "item:" if corner != "item" else "column:")
    raw = two_sided("incidence", down, across, pairs, prefixes)
    raw.notes.insert(0, "Read as a table of rows, the left side, against items, the right.")
    return raw if (values[present] == 1).all() else weighted(raw, values[present])


def _values(words: Words, codes: NDArray[np.uint32]) -> NDArray[np.float64]:
    values = cell_values(words)
    for code in np.flatnonzero(np.isnan(values) & words.used(codes)).tolist():
        values[code] = MARKS.get(words[code].lower(), np.nan)
    return values[codes]


def _has_header(rows: Rows) -> bool:
    """Text, or else numbers that all differ, above cells that do not."""
    top = rows.codes(0)
    if np.isnan(_values(rows.words, top[1:])).any():
        return True
    unlike = ~rows.words.used(rows[1:].flat(skip=1)[2])[top[1:]]
    return len(set(top.tolist())) == len(top) and bool(unlike.any()) and len(rows) > 1


def _has_labels(body: Rows, corner: str | None) -> bool:
    first = body.column(0)
    values = _values(body.words, first)
    if np.isnan(values).any() or (
        corner is not None and ROW_NUMBER.fullmatch(corner) and first.all()
    ):
        return True
    others = np.isin(_values(body.words, body.flat(skip=1)[2]), (0, 1)).all()
    return bool(others and not np.isin(values, (0, 1)).all() and body.all_differ(0))
