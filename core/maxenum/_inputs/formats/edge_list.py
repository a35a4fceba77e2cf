"""One edge a row: SNAP and NetworkX edge lists, and CSV and TSV edge tables."""

import re
from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.draft import Draft
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.tabular.counts import check_comments, take_count_row
from maxenum._inputs.tabular.doubts import check_header, check_names, check_widths, note_blanks
from maxenum._inputs.tabular.edge_columns import choose_ends, find_column, read_attributes
from maxenum._inputs.tabular.header import end_columns, has_header
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.text import Text
from maxenum._inputs.values import ABSENT

DIRECTED = re.compile(r"^[#% \t]*+directed graph", re.IGNORECASE | re.MULTILINE)


def from_rows(rows: Rows, text: Text, options: ReadOptions, limits: Limits) -> Draft:
    comments = list(takewhile(lambda line: line.lstrip()[0] in "#%", text.head_lines))
    notes: list[str] = []
    declared = range(0)
    rows.check_columns()
    if options.header is None and len(rows):
        rows, declared = take_count_row(rows, limits, notes)
    header, rows = _take_header(rows, options.header, notes)
    if not len(rows):
        return Draft("edgelist", [], np.empty((0, 2), np.uint32), notes=notes)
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

    draft = _edges(rows, names, ends, limits, notes)
    if options.weight and options.weight not in draft.edge_attributes and options.weight.isdigit():
        column = find_column(options.weight, names, "weight")
        draft.weight = names[column] or f"column{column + 1}"
    draft.format = "csv" if rows.delimiter not in (SPACES, "\t") or header else "edgelist"
    draft.directed = bool(DIRECTED.search("\n".join(comments)))
    draft.notes += check_comments(comments, draft) + note_blanks(draft.names)
    _follow_types(draft)
    if declared:
        known = set(draft.names)
        draft.names = [*draft.names, *(name for name in map(str, declared) if name not in known)]
    return draft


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


def _edges(
    rows: Rows, names: Sequence[str], ends: Sequence[int], limits: Limits, notes: list[str]
) -> Draft:
    """A row with one end gives a node without an edge."""
    codes = rows.pairs(*ends)
    nodes, pairs = rows.words.renumber(codes)
    if not nodes[0]:
        whole = (codes[:, 0] != 0) & (codes[:, 1] != 0)
        notes.append(
            f"{counted(int((~whole).sum()), 'row')} with an empty end gave no edge, first on line "
            f"{rows.lines[whole.argmin()]}; the other end is kept as a node."
        )
        nodes, pairs, rows = nodes[1:], pairs[whole] - np.uint32(1), rows[whole]
    attributes = read_attributes(names, rows, ends, limits)
    return Draft("edgelist", nodes, pairs, edge_attributes=attributes, notes=notes)


def _follow_types(draft: Draft) -> None:
    """Gephi's column Type says of each edge whether it is directed."""
    for name, column in list(draft.edge_attributes.items()):
        kinds = [str(value).lower() for value in column.values]
        if name.lower() == "type" and set(kinds) <= {"directed", "undirected"}:
            draft.set_arcs(np.array([*(kind == "directed" for kind in kinds), False])[column.codes])
            return
