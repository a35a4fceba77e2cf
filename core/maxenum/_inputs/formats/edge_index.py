"""Two rows of ends, as PyTorch Geometric keeps its edges: the sources, then the targets."""

import numpy as np

from maxenum._errors import GraphError
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.rows import Rows


def looks_like(rows: Rows) -> bool:
    if len(rows) != 2 or rows.widths.min() != rows.width or rows.width < 5:
        return False
    ends = np.append(rows.codes(0), rows.codes(1))
    return bool(rows.words.whole[ends].all() and rows.words.numbers[ends].max() > 1)


def from_rows(rows: Rows) -> RawGraph:
    if len(rows) != 2 or rows.widths.min() != rows.width:
        raise GraphError("An edge index is two rows of equal length: the sources and the targets.")
    codes = np.column_stack([rows.codes(0), rows.codes(1)])
    names, pairs = rows.words.names(codes[codes.all(axis=1)])
    note = "The two rows were read as sources and targets. For two edges, set format=edgelist."
    return RawGraph("edge_index", names, pairs, notes=[note])
