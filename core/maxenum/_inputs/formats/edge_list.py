"""One edge a row: SNAP and NetworkX edge lists, and CSV and TSV edge tables."""

import re
from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from maxenum._graphs.sequences import Numbers
from maxenum._graphs.wording import counted, listed, quoted, warning
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import LETTERS, two_sided
from maxenum._inputs.tabular.counts import check_comments, take_count_row
from maxenum._inputs.tabular.edge_columns import choose_ends, find_column, read_attributes
from maxenum._inputs.tabular.header import end_columns, has_header
from maxenum._inputs.tabular.row_checks import (
    check_header,
    check_names,
    check_widths,
    note_blanks,
    note_losses,
)
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.tabular.sidedness import has_two_sides
from maxenum._inputs.tabular.words import Codes, Form, Mask
from maxenum._inputs.text import Text
from maxenum._inputs.values import ABSENT

CHOOSE = "Set source and target to their numbers."
DIRECTED = re.compile(r"^[#% \t]*+directed graph", re.IGNORECASE | re.MULTILINE)


def from_rows(rows: Rows, text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    comments = list(takewhile(lambda line: line.lstrip()[0] in "#%", text.head_lines))
    notes: list[str] = []
    declared = range(0)
    rows.check_columns()
    if options.header is None and len(rows):
        rows, declared = take_count_row(rows, limits, notes)
    header, rows = _take_header(rows, options.header, notes)
    if not len(rows):
        return RawGraph("edgelist", [], np.empty((0, 2), np.uint32), notes=notes)
    header = header or _header_in(comments, rows)
    check_widths(rows, header, trusted=options.format is not None, notes=notes)
    if options.format is None:
        check_names(rows)
    names = [*header, *(_unnamed(rows, n, bool(header)) for n in range(len(header), rows.width))]
    names += [""] * (2 - len(names))
    ends = choose_ends(names, rows, options, bool(header))
    if not (options.source or end_columns(header)):
        check_header(header)
    if header or len(names) > 2:
        source, target = (quoted(names[end]) if header else end + 1 for end in ends)
        notes.append(f"Edges run from column {source} to column {target}.")

    if has_two_sides(rows, header, ends, notes) if options.two_sided is None else options.two_sided:
        raw = _two_sided_edges(rows, names, ends, bool(header), notes)
        declared = range(0)
    else:
        raw = _edges(rows, ends, notes)
    if not (options.source or options.min_repeats or end_columns(header)):
        notes += note_losses(raw, len(names))
        if not header and len(names) > 5 and not rows.words.numeric[rows.column(2)].all():
            notes.append(warning(f"The ends were guessed among {len(names)} columns. {CHOOSE}"))
    if len(raw.pairs) < len(rows):
        rows = rows[np.asarray(rows.pairs(*ends).all(axis=1))]
    raw.edge_attributes = read_attributes(names, rows, ends, limits)
    if options.weight and options.weight not in raw.edge_attributes and options.weight.isdigit():
        column = find_column(options.weight, names, "weight")
        raw.weight = names[column] or f"column{column + 1}"
    raw.format = "csv" if rows.delimiter not in (SPACES, "\t") or header else "edgelist"
    raw.directed = bool(DIRECTED.search("\n".join(comments)))
    raw.notes += check_comments(comments, raw) + note_blanks(raw.names)
    _follow_types(raw)
    if declared and isinstance(raw.names, Numbers):
        raw.pairs = (raw.names.array - declared.start).astype(np.uint32)[raw.pairs]
        raw.names = declared
    elif declared:
        raw.names = list(dict.fromkeys([*raw.names, *map(str, declared)]))
    return raw


def _take_header(rows: Rows, wanted: bool | None, notes: list[str]) -> tuple[list[str], Rows]:
    if not len(rows) or wanted is False:
        return [], rows
    found, names = wanted or has_header(rows), rows.row(0)
    if found is None:
        notes.append(
            f"The first row, {listed(names, 3)}, was read as an edge. If not, set header=true."
        )
    if not found:
        return [], rows
    way_out = "" if wanted else " If it is an edge, set header=false."
    notes.append(f"Line {rows.lines[0]} was read as the header: {listed(names, 6)}.{way_out}")
    body = rows[1:]
    if len(names) > 1 and not wanted:
        again = (body.column(0) == rows.codes(0)[0]) & (body.column(1) == rows.codes(0)[1])
        if again.any():
            notes.append(f"{counted(int(again.sum()), 'repeat')} of the header skipped.")
            body = body[~again]
    if rows.padded[0]:
        names += [""] * (body.width - len(names))
    return names, body


def _header_in(comments: Sequence[str], rows: Rows) -> list[str]:
    """Column names in the last comment, as in "# source target weight"."""
    last = comments[-1].lstrip("#% \t") if comments else ""
    names = [n.strip() for n in last.split(None if rows.delimiter == SPACES else rows.delimiter)]
    return names if len(names) == rows.width > 2 and end_columns(names) else []


def _unnamed(rows: Rows, column: int, headed: bool) -> str:
    if column == 2 and not headed:
        values = rows.words.used(rows.column(column)) & ~rows.words.numeric
        if all(rows.words[code].lower() in ABSENT for code in np.flatnonzero(values)[:20]):
            return "weight"
    return f"column{column + 1}"


def _edges(rows: Rows, ends: Sequence[int], notes: list[str]) -> RawGraph:
    """A row with one end gives a node without an edge."""
    codes = rows.pairs(*ends)
    nodes, pairs = _as_whole_numbers(rows, codes) or rows.words.names(codes)
    if not codes.all():
        pairs = pairs[_whole(rows, codes, notes)]
    return RawGraph("edgelist", nodes, pairs, notes=notes)


def _as_whole_numbers(rows: Rows, codes: Codes) -> tuple[Numbers, Codes] | None:
    """pandas writes a column of whole numbers as 1.0, 2.0 as soon as it lacks a value."""
    words = rows.words
    if not (words.forms == Form.NUMBER.value).any():
        return None
    first, second = ({*np.unique(words.forms[words.used(column)])} for column in codes.T)
    used = words.used(codes)
    mixed = len(first) == len(second) == 1 and first | second == {Form.INTEGER, Form.NUMBER}
    if not mixed or not (words.whole[used] & (words.numbers[used] < 2**53)).all():
        return None
    names = np.unique(words.numbers[used])
    return Numbers(names.astype(np.int64)), names.searchsorted(words.numbers).astype(np.uint32)[
        codes
    ]


def _two_sided_edges(
    rows: Rows, names: Sequence[str], ends: Sequence[int], headed: bool, notes: list[str]
) -> RawGraph:
    codes = rows.pairs(*ends)
    (left, sources), (right, targets) = map(rows.words.names, codes.T)
    pairs = np.column_stack([sources, targets])[_whole(rows, codes, notes)]
    first, second = (names[end] for end in ends)
    prefixes = (f"{first}:", f"{second}:") if headed and "" != first != second != "" else LETTERS
    raw = two_sided("edgelist", left, right, pairs, prefixes)
    notes += raw.notes
    raw.notes = notes
    return raw


def _whole(rows: Rows, codes: Codes, notes: list[str]) -> Mask:
    whole: Mask = (codes[:, 0] != 0) & (codes[:, 1] != 0)
    if not whole.all():
        notes.append(
            f"{counted(int((~whole).sum()), 'row')} with an empty end gave no edge, first on line "
            f"{rows.lines[whole.argmin()]}; the other end is kept as a node."
        )
    return whole


def _follow_types(raw: RawGraph) -> None:
    """Gephi's column Type says of each edge whether it is directed."""
    for name, column in list(raw.edge_attributes.items()):
        kinds = [str(value).lower() for value in column.values]
        if name.lower() == "type" and set(kinds) <= {"directed", "undirected"}:
            raw.set_arcs(np.array([*(kind == "directed" for kind in kinds), False])[column.codes])
            return
