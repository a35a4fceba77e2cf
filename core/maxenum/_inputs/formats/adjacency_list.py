"""One node a row, followed by its neighbours."""

import re

import numpy as np

from maxenum._graphs.wording import listed
from maxenum._inputs.options import ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.numbered import is_mutual
from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.tabular.words import Codes

HEADER = re.compile(r"(node|vertex|id|source|name)\W.*(neighbou?r|adjacen|target|friend).*", re.I)


def looks_like(rows: Rows, headed: bool) -> bool:
    """For rows that each start with another name: whether the later cells are nodes too."""
    if headed and not _has_header(rows):
        return False
    rows = rows[int(_has_header(rows)) :]
    words = rows.words
    owners, _, codes = rows.flat(skip=1)
    heads = rows.column(0)
    first, later = words.used(heads), words.used(rows.flat(skip=2)[2])
    if not later.any() or not codes.all() or words.starting_with("{")[later].any():
        return False
    if words.numeric[first].mean() > 0.5:
        if not words.whole[later | first].all():
            return False
    elif words.numeric[later].mean() > 0.5:
        return False
    # NetworkX gives every node a row, and the last has nothing left to list.
    closed = first[codes].all() and rows.widths[-1] == 1
    whole = (closed or is_mutual(heads[owners], codes)) and (heads[owners] != codes).all()
    return bool(whole or len(np.unique(rows.widths)) > 2)


def _has_header(rows: Rows) -> bool:
    return len(rows) > 0 and bool(HEADER.fullmatch(" ".join(rows.row(0)[:3])))


def from_rows(rows: Rows, options: ReadOptions) -> RawGraph:
    notes = ["Each row was read as a node followed by its neighbours."]
    if len(rows) and (_has_header(rows) if options.header is None else options.header):
        notes.append(f"Line {rows.lines[0]} was read as the header: {listed(rows.row(0), 6)}.")
        rows = rows[1:]
    raw = neighbours("adjlist", rows, skip=1)[0]
    raw.notes = notes
    return raw


def neighbours(format: str, rows: Rows, skip: int) -> tuple[RawGraph, Codes]:
    """Edges from each row's first cell to those after `skip`, and the row of each edge."""
    heads = rows.column(0)
    if not heads.all():
        raise rows.fault(heads == 0, "starts with an empty cell, where a node's name belongs.")
    owners, _, codes = rows.flat(skip)
    owners, codes = owners[codes != 0], codes[codes != 0]
    names, places = rows.words.names(np.concatenate([heads, codes]))
    return RawGraph(format, names, np.column_stack([places[owners], places[len(heads) :]])), owners
