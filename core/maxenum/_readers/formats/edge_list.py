"""One edge a row: SNAP and NetworkX edge lists, and CSV and TSV edge tables."""

import re
from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._readers.draft import Draft
from maxenum._readers.options import Limits, ReadOptions
from maxenum._readers.tabular.counts import check_comments, take_count_row
from maxenum._readers.tabular.edge_columns import choose_ends, find_column, read_attributes
from maxenum._readers.tabular.header import end_columns, has_header
from maxenum._readers.tabular.rows import SPACES, Rows
from maxenum._readers.text import Text
from maxenum._readers.values import ABSENT

DIRECTED = re.compile(r"^\W*directed graph", re.IGNORECASE | re.MULTILINE)
OTHER_READINGS = (
    "Quote names that hold the separator. For a node and its neighbours on each line, set "
    "format=adjlist; for edges with optional columns, format=edgelist."
)


def from_rows(rows: Rows, text: Text, options: ReadOptions, limits: Limits) -> Draft:
    comments = list(takewhile(lambda line: line.lstrip()[0] in "#%", text.head_lines))
    notes: list[str] = []
    declared = range(0)
    if options.header is None and len(rows):
        rows, declared = take_count_row(rows, limits, notes)
    header, rows = _take_header(rows, options.header, notes)
    if not len(rows):
        return Draft("edgelist", [], np.empty((0, 2), np.uint32), notes=notes)
    header = header or _header_in(comments, rows)
    _check_widths(rows, header, trusted=options.format is not None, notes=notes)
    names = [*header, *(_unnamed(rows, n, bool(header)) for n in range(len(header), rows.width))]
    names += [""] * (2 - len(names))
    ends = choose_ends(names, rows, options, bool(header))
    if [name.lower() for name in header[:2]] == ["id", "label"] and not (
        options.source or end_columns(header)
    ):
        raise GraphError(
            "This seems a table of nodes. Send the edges too, or set source and target."
        )
    if header or len(names) > 2:
        source, target = (quoted(names[end]) if header else end + 1 for end in ends)
        notes.append(f"Edges run from column {source} to column {target}.")

    draft = _edges(rows, names, ends, limits, notes)
    if options.weight and options.weight not in draft.edge_attributes and options.weight.isdigit():
        column = find_column(options.weight, names, "weight")
        draft.weight = names[column] or f"column{column + 1}"
    draft.format = "csv" if rows.delimiter not in (SPACES, "\t") or header else "edgelist"
    draft.directed = bool(DIRECTED.search("\n".join(comments))) or _typed_as_directed(draft)
    draft.notes += check_comments(comments, draft)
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
    shifted = len(body) and not rows.padded[0] and (body.widths == len(names) + 1).all()
    if shifted and np.array_equal(body.words.numbers[body.column(0)], np.arange(len(body)) + 1):
        names.insert(0, "")  # R gives its row numbers no name
    elif rows.padded[0]:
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


def _check_widths(rows: Rows, header: Sequence[str], trusted: bool, notes: list[str]) -> None:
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
    return rows.width > 4 or words.used(rows.column(0)).sum() == len(rows)


def _edges(
    rows: Rows, names: Sequence[str], ends: Sequence[int], limits: Limits, notes: list[str]
) -> Draft:
    """A row with one end gives a node without an edge."""
    codes = rows.pairs(*ends)
    nodes, pairs = rows.words.renumber(codes)
    if not nodes[0]:
        whole = codes.all(axis=1)
        notes.append(
            f"{counted(int((~whole).sum()), 'row')} with an empty end gave no edge, first on line "
            f"{rows.lines[whole.argmin()]}; the other end is kept as a node."
        )
        nodes, pairs, rows = nodes[1:], pairs[whole] - np.uint32(1), rows[whole]
    attributes = read_attributes(names, rows, ends, limits)
    return Draft("edgelist", nodes, pairs, edge_attributes=attributes, notes=notes)


def _typed_as_directed(draft: Draft) -> bool:
    """Gephi's column Type."""
    columns = [c for name, c in draft.edge_attributes.items() if name.lower() == "type"]
    return bool(columns) and {str(value).lower() for value in columns[0].values} == {"directed"}
