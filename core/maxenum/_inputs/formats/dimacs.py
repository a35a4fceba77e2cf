"""DIMACS ("p edge n m", then "e u v") and PACE ("p tw n m", then "u v")."""

import re
from itertools import islice

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.model import Column
from maxenum._graphs.wording import counted
from maxenum._inputs.faults import check_edge_count
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.numbered import counts_in, positions, read_ends
from maxenum._inputs.tabular.rows import SPACES, Rows, scan
from maxenum._inputs.tabular.words import Mask
from maxenum._inputs.text import Text

PROBLEM = re.compile(r"\s*p\s+([a-z][\w-]*\s+)?[0-9]+\s+[0-9]+(\s+[0-9]+)*\s*", re.IGNORECASE)
RECORD = re.compile(r"\s*([aendvx]\s+)?[0-9]+(\s|$)", re.IGNORECASE)
EDGE = re.compile(r"\s*e\s+[0-9]+\s+[0-9]+\s*", re.IGNORECASE)
COMMENTS = "cC%#"


def looks_like(text: Text) -> bool:
    lines = list(islice((line for line in text.head_lines if line.lstrip()[0] not in COMMENTS), 5))
    if lines and (problem := PROBLEM.fullmatch(lines[0])):
        known = (problem[1] or "").strip().lower() in ("edge", "edges", "col", "clq", "tw", "cnf")
        return known or all(map(RECORD.match, lines[1:]))
    return len(lines) > 2 and all(map(EDGE.fullmatch, lines))


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    rows = scan(text.chunks(), options.delimiter or SPACES, limits, comments=COMMENTS)
    nodes, edges = _problem(rows)
    limits.check("nodes", nodes)
    limits.check("edges", edges)
    body = rows[1:]
    arcs, weights, drawing = _kind(body, "a"), _kind(body, "n"), _kind(body, "dvx")
    bare = body.words.whole[body.column(0)]
    marked = _kind(body, "e") | arcs
    if (unknown := ~(marked | bare | weights | drawing) | (bare & marked.any())).any():
        raise body.fault(unknown, "is not an edge such as 'e 1 2'. Correct or remove it.")
    lines, skip = (body[bare], 0) if bare.any() else (body[marked], 1)
    ends = read_ends(lines, skip)
    first = int(not (len(ends) and ends.min() == 0 and ends.max() < nodes))
    pairs = positions(lines, ends, (nodes, nodes), first)
    pace = bare.any() or rows.row(0)[1].lower() == "tw"
    raw = RawGraph(
        "pace" if pace else "dimacs", range(first, first + nodes), pairs, bool(arcs.any())
    )
    raw.notes += check_edge_count(edges, len(pairs))
    if not first:
        raw.notes.append("The file numbers its nodes from 0.")
    if drawing.any():
        raw.notes.append(f"{counted(int(drawing.sum()), 'line')} of geometry skipped.")
    if lines.width > skip + 2:
        raw.edge_attributes["weight"] = lines.attribute(lines.column(skip + 2))
    if weights.any():
        raw.node_attributes["weight"] = _node_weights(body[weights], nodes, first)
    return raw


def _kind(rows: Rows, letters: str) -> Mask:
    single = np.diff(rows.words.starts) == 2
    return np.take(rows.words.starting_with(letters + letters.upper()) & single, rows.column(0))


def _problem(rows: Rows) -> tuple[int, int]:
    if not len(rows):
        raise GraphError("The file has no line such as 'p edge 5 4'; it may be cut short.")
    cells = [cell.lower() for cell in rows.row(0)]
    counts = counts_in(rows, skip=1) or counts_in(rows, skip=2) or []
    if cells[0] != "p" or len(counts) < 2:
        raise rows.fault(0, "comes where a line such as 'p edge 5 4' must give the counts.")
    if cells[1] in ("cnf", "wcnf", "hs", "htd"):
        raise rows.fault(0, "starts a formula or a hypergraph. Send a graph.")
    if cells[1] == "ocr" and len(counts) > 2:  # two sides, numbered one after the other
        return counts[0] + counts[1], counts[2]
    return counts[0], counts[1]


def _node_weights(rows: Rows, nodes: int, first: int) -> Column:
    ids = rows.words.numbers[rows.column(1)] - first
    if (wrong := ~(rows.words.whole[rows.column(1)] & (ids >= 0) & (ids < nodes))).any():
        raise rows.fault(wrong, f"names a node outside the declared {nodes:,}.")
    codes = np.zeros(nodes, np.uint32)
    codes[ids.astype(np.intp)] = rows.column(2)
    return rows.attribute(codes)
