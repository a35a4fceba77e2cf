"""Decides what rows of cells are: edges, a matrix, lists of neighbours, interactions or METIS."""

from maxenum._inputs.formats import (
    adjacency_list,
    edge_index,
    edge_list,
    incidence,
    konect,
    matrix,
    metis,
    neo4j,
    sif,
)
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.comments import drop_comments
from maxenum._inputs.tabular.delimiter import cut
from maxenum._inputs.tabular.header import has_header
from maxenum._inputs.tabular.margins import (
    count_titles,
    note_titles,
    without_empty_columns,
    without_matrix_totals,
    without_summaries,
)
from maxenum._inputs.tabular.matrix_signs import is_adjacency, is_matrix, refuse_broken_matrix
from maxenum._inputs.tabular.punctuation import is_colon_list
from maxenum._inputs.tabular.row_names import with_full_header
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.text import Text

LAYOUTS = ("edgelist", "csv", "matrix", "incidence", "adjlist", "neo4j")
"""Those that a data frame can have."""
HINTS = {".adjlist": "adjlist", ".adj": "adjlist", ".sif": "sif"}


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    notes: list[str] = []
    rows = drop_comments(without_empty_columns(cut(text, options.delimiter, limits)), notes)
    return from_rows(with_full_header(rows, text, options, notes), text, options, limits, notes)


def from_rows(
    rows: Rows, text: Text, options: ReadOptions, limits: Limits, notes: list[str]
) -> RawGraph:
    layout: str | None = options.format or ("adjlist" if is_colon_list(text.head_lines) else None)
    if layout is None and (options.source or options.target):
        layout = "csv"
    titles = 0 if options.header is False or not text.head else count_titles(rows)
    layout = layout or _find_layout(rows, titles, text, options)
    if layout == "metis":
        return metis.read(text, options, limits)
    if layout in ("adjlist", "sif") and rows.delimiter != SPACES:
        # A lone name is a node here, unless it stands above a header.
        titles = titles if len(rows) and has_header(rows[titles:]) else 0
    notes += note_titles(rows, titles)
    rows = without_empty_columns(rows[titles:])
    if layout == "matrix":
        raw = matrix.from_rows(without_matrix_totals(rows, notes), options, limits)
    elif layout == "incidence":
        raw = incidence.from_rows(without_matrix_totals(rows, notes), options, limits)
    elif layout == "adjlist":
        raw = adjacency_list.from_rows(rows, options)
    elif layout == "neo4j":
        raw = neo4j.from_rows(rows, text, options, limits)
    elif layout == "edge_index":
        raw = edge_index.from_rows(rows)
    elif layout == "sif":
        raw = sif.from_rows(rows, options)
    else:
        raw = edge_list.from_rows(without_summaries(rows, notes), text, options, limits)
    raw.notes[:0] = notes
    return raw


def _find_layout(rows: Rows, titles: int, text: Text, options: ReadOptions) -> str:
    body, suffix = without_empty_columns(rows[titles:]), text.source.suffix
    if not len(body):
        return "edgelist"
    if neo4j.looks_like(body):
        return "neo4j"
    if not options.header and edge_index.looks_like(body):
        return "edge_index"
    marks = options.header is not False and incidence.looks_like(body)
    if marks and len(body) != body.width + 1:
        return "incidence"
    if suffix != ".sif" and is_matrix(without_matrix_totals(body, []), options.header):
        return "incidence" if marks and not is_adjacency(body) else "matrix"
    refuse_broken_matrix(body)
    if suffix in HINTS and (suffix != ".adj" or rows.all_differ(0)):
        return HINTS[suffix]
    if rows.delimiter == SPACES and options.header is None and metis.looks_like(rows, suffix):
        return "metis"
    if options.header or body.width < 3 or konect.is_named(text):
        return "edgelist"
    header = options.header is None and has_header(body)
    if not header and sif.looks_like(body):
        return "sif"
    if body.all_differ(0) and adjacency_list.looks_like(body, bool(header)):
        return "adjlist"
    return "edgelist"
