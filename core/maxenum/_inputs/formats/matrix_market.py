"""Matrix Market, also with Network Repository's single % and commented size line."""

import re
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.columns import number_column
from maxenum._graphs.wording import counted
from maxenum._inputs.faults import check_edge_count
from maxenum._inputs.formats.konect import COUNTS
from maxenum._inputs.formats.matrix import Entries, from_entries, weighted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import numbered_sides
from maxenum._inputs.tabular.numbered import counts_in, positions, read_ends
from maxenum._inputs.tabular.rows import SPACES, Rows, scan
from maxenum._inputs.tabular.words import Codes
from maxenum._inputs.text import Text

BANNER = re.compile(r"\s*%+\s*matrix\s*market\b(.*)", re.IGNORECASE)


FORTRAN = re.compile(r"(?<=[\d.])(?:[dDqQ]|(?=[-+]\d{3}$))")


def looks_like(text: Text) -> bool:
    return bool(BANNER.match(text.head))


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    banner = BANNER.match(text.head)
    kind = set(banner[1].lower().split()) if banner else set()
    half = bool(kind & {"symmetric", "skew-symmetric", "hermitian"})
    rows = scan(text.chunks(), options.delimiter or SPACES, limits, comments="%#")
    if "array" in kind:
        return _dense(rows, kind, half, options, limits)
    (height, width, declared), body = _sizes(rows, text)
    limits.check("nodes", height if height == width else height + width)
    limits.check("edges", declared)
    pairs = positions(body, read_ends(body), (height, width))
    if height == width:
        raw = RawGraph(
            "mtx",
            range(1, height + 1),
            pairs,
            directed=bool(banner) and not half,
            oriented=not half,
        )
    else:
        raw = numbered_sides("mtx", pairs, (height, width))
    raw.notes += check_edge_count(declared, len(pairs))
    if body.width > 2:
        values = _numbers(body, body.column(2))
        if "complex" in kind:
            values = np.hypot(values, _numbers(body, body.column(3)))
        if (wrong := np.isnan(values)).any() and "pattern" not in kind:
            raise body.fault(wrong, "has no number as its value; the file may be cut short.")
        raw.edge_attributes["weight"] = number_column(values)
        if zeros := int((values == 0).sum()):
            raw.notes.append(f"{counted(zeros, 'listed zero')} kept as edges.")
    return raw


def _numbers(rows: Rows, codes: Codes) -> NDArray[np.float64]:
    """Also as Fortran writes them. An infinite value becomes the greatest finite one."""
    numbers = rows.words.numbers.copy()
    for code in np.flatnonzero(rows.words.used(codes) & np.isnan(numbers)).tolist():
        with suppress(ValueError):
            numbers[code] = float(FORTRAN.sub("e", rows.words[code]))
    return np.nan_to_num(numbers, nan=np.nan).take(codes)


def _sizes(rows: Rows, text: Text) -> tuple[list[int], Rows]:
    counts = counts_in(rows) if len(rows) and rows.widths[0] == 3 else None
    if counts and counts[2] == len(rows) - 1:
        return counts, rows[1:]
    for comment in filter(None, map(COUNTS.fullmatch, text.head_lines)):
        sizes = list(map(int, comment.groups()))
        if sizes[1] == sizes[2] != sizes[0] == len(rows):  # in KONECT's order
            sizes.reverse()
        if not counts or sizes[2] == len(rows):
            return sizes, rows
    if not counts:
        raise GraphError(
            "The Matrix Market file has no line of rows, columns and entries, such as '5 5 4'. "
            "Add it, or set format=edgelist."
        )
    return counts, rows[1:]


def _dense(
    rows: Rows, kind: set[str], half: bool, options: ReadOptions, limits: Limits
) -> RawGraph:
    """All values, column by column; only the lower triangle if the matrix is symmetric."""
    counts = counts_in(rows) if len(rows) else None
    if not counts or len(counts) != 2 or "complex" in kind or (half and counts[0] != counts[1]):
        raise GraphError("A Matrix Market array needs real values after a line such as '5 5'.")
    (height, width), body, gap = counts, rows[1:], int("skew-symmetric" in kind)
    limits.check("nodes", height if height == width else height + width)
    places, _, codes = body.flat()
    values = body.words.numbers[codes]
    if (wrong := np.isnan(values)).any():
        raise body.fault(int(places[wrong.argmax()]), "is not a number.")
    expected = height * (height + 1 - 2 * gap) // 2 if half else height * width
    if len(values) != expected:
        raise GraphError(
            f"The array has {len(values):,} values, not {expected:,}; it may be cut short."
        )
    present = np.flatnonzero(values)
    if half:
        column, row = (side[present] for side in np.triu_indices(height, gap))
    else:
        column, row = np.divmod(present, max(height, 1))
    pairs = np.column_stack([row, column]).astype(np.uint32)
    if height != width:
        return weighted(numbered_sides("mtx", pairs, (height, width)), values[present])
    return from_entries("mtx", range(1, height + 1), Entries(pairs, values[present]), options)
