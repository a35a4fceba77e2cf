"""METIS: "n m fmt ncon", then line i lists the neighbours of node i. A blank line is a node."""

from dataclasses import dataclass

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import counted
from maxenum._inputs.faults import check_edge_count
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.numbered import counts_in, is_mutual
from maxenum._inputs.tabular.rows import SPACES, Rows, scan
from maxenum._inputs.tabular.words import Mask
from maxenum._inputs.text import Text

SUFFIXES = (".graph", ".metis", ".chaco")
KINDS = (0, 1, 10, 11, 100, 101, 110, 111)


@dataclass(frozen=True)
class Header:
    nodes: int
    edges: int
    node_cells: int
    """How many sizes and weights start each line."""
    step: int
    """2 where a weight follows each neighbour."""


def _header(rows: Rows) -> Header | None:
    counts = counts_in(rows) if len(rows) else None
    if not counts or not 2 <= len(counts) <= 4:
        return None
    nodes, edges, kind, weights = [*counts, 0, 0][:4]
    if kind not in KINDS or weights > 1000:
        return None
    return Header(nodes, edges, kind // 100 + kind // 10 % 10 * (weights or 1), 1 + kind % 10)


def looks_like(rows: Rows, suffix: str) -> bool:
    header, body = _header(rows), rows[1:]
    if header is None:
        return False
    uneven = len(body) > 0 and body.widths.min() != body.width
    if suffix in SUFFIXES and (uneven or not len(body)):
        return True
    cells = header.nodes * header.node_cells + 2 * header.edges * header.step
    if not 0 < len(body) <= header.nodes or body.widths.sum() != cells:
        return False
    places, columns, codes = body.flat(header.node_cells)
    is_node = columns % header.step == 0
    if not rows.words.whole[codes[is_node]].all():
        return False
    # Blank lines are gone, so compare the ranks of the nodes that have neighbours.
    targets = np.unique(rows.words.numbers[codes[is_node]], return_inverse=True)[1]
    owners = np.unique(places[is_node], return_inverse=True)[1]
    return is_mutual(owners, targets) and not (owners == targets).any()


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    rows = scan(text.chunks(), options.delimiter or SPACES, limits)
    comment = rows.words.starting_with("%#")[rows.column(0)]
    # Comments take up lines, but not nodes.
    numbers = (rows.lines - np.cumsum(comment))[~comment]
    rows = rows[~comment]
    header = _header(rows)
    if header is None:
        raise GraphError("A METIS file starts with a line of counts, such as '5 4' or '5 4 011'.")
    limits.check("nodes", header.nodes)
    limits.check("edges", header.edges)
    body, owners = rows[1:], numbers[1:] - numbers[0] - 1
    if len(body) == header.nodes:  # then any blank line is only spacing
        owners = np.arange(len(body))
    elif (owners % 2).all() and (owners >= header.nodes).any():  # every line end was doubled
        owners //= 2
    if (beyond := owners >= header.nodes).any():
        raise body.fault(beyond, f"comes after the {counted(header.nodes, 'declared node')}.")
    spare = body.widths.astype(np.int64) - header.node_cells
    if (wrong := (spare < 0) | (spare % header.step != 0)).any():
        raise body.fault(wrong, "lacks a weight that the first line promises; it may be cut short.")

    places, columns, codes = body.flat(header.node_cells)
    is_node = columns % header.step == 0
    places, targets = places[is_node], body.words.numbers[codes[is_node]]
    valid = body.words.whole[codes[is_node]] & (targets >= 1) & (targets <= header.nodes)
    if not valid.all():
        raise body.fault(
            int(places[valid.argmin()]), f"names a node outside 1 to {header.nodes:,}."
        )
    pairs = np.column_stack([owners[places], targets - 1]).astype(np.uint32)
    raw = RawGraph("metis", range(1, header.nodes + 1), pairs, oriented=False)
    keep = _settle_direction(raw, header, options)
    if header.step == 2:
        raw.edge_attributes["weight"] = body.attribute(codes[~is_node][keep])
    for column in range(header.node_cells):
        limits.check("cells", header.nodes * (column + 1))
        cells = np.zeros(header.nodes, np.uint32)
        cells[owners] = body.column(column)
        raw.node_attributes[f"weight{column + 1}" if column else "weight"] = body.attribute(cells)
    return raw


def _settle_direction(raw: RawGraph, header: Header, options: ReadOptions) -> Mask:
    """Keep one of each edge's two records, and tell which were kept."""
    first, second = raw.pairs.T
    keep = np.ones(len(first), bool)
    if is_mutual(first, second):
        raw.notes += check_edge_count(header.edges, int((first <= second).sum()))
        keep = keep if options.directed else first <= second
    elif len(first) == header.edges:  # as in the PACE challenge on feedback vertex sets
        raw.directed = True
        raw.notes.append("Edges are not listed from both ends, and were read as arcs.")
    else:
        raise GraphError(
            f"The file declares {counted(header.edges, 'edge')}, but does not list each from both "
            "ends; it may be cut short. If it is not METIS, set format=edgelist or adjlist."
        )
    raw.pairs = raw.pairs[keep]
    return keep
