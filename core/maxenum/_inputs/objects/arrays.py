"""Arrays and sparse matrices: adjacency, the ends of edges, or rows against items."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._inputs.formats import matrix
from maxenum._inputs.objects import frames, graphs
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import numbered_sides


def is_adjacency(rows: list[Any]) -> bool:
    """Three rows of three are rather weighted edges, unless their diagonal is empty."""
    square = all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    return square and (len(rows) > 3 or all(row[n] == 0 for n, row in enumerate(rows)))


def read(array: NDArray[Any], options: ReadOptions, limits: Limits) -> RawGraph:
    if array.ndim != 2:
        raise GraphError(
            f"The array has the shape {array.shape}. Give a matrix, or edges as E × 2 or 2 × E."
        )
    numeric = array.dtype.kind in "biuf"
    if not _holds_edges(array, options.format, numeric):
        row, column = np.nonzero(array)
        return from_cells(array.shape, row, column, array[row, column], options, limits)
    if options.format == "edge_index" or (len(array) == 2 and array.shape[1] > 2):
        array = array.T
    if not numeric:
        return graphs.from_edges(array.tolist())
    from arro3.core import Array, Table

    names = ["source", "target", "weight", *map(str, range(4, array.shape[1] + 1))]
    columns = [
        Array.from_numpy(np.ascontiguousarray(c, c.dtype.newbyteorder("="))) for c in array.T
    ]
    rows = frames.rows_of(Table.from_arrays(columns, names=names[: len(columns)]), limits)
    return frames.from_rows(rows, options.model_copy(update={"format": "csv"}), limits, "array")


def _holds_edges(array: NDArray[Any], format: str | None, numeric: bool) -> bool:
    if format in ("edgelist", "edge_index", "csv") or not numeric:
        return True
    height, width = array.shape
    if format in ("matrix", "incidence") or array.dtype.kind == "b":
        return False
    ends = array.T if height == 2 and width > 2 else array[:, :2]
    if (height != 2 and width not in (2, 3)) or (ends != np.floor(ends)).any():
        return False
    return (
        bool(ends.max(initial=0) > 1 and array.trace())
        if height == width
        else bool(width == 2 or height == 2 or ends.max(initial=2 * (height == 0)) > 1)
    )


def from_cells(
    shape: tuple[int, ...], row: Any, column: Any, values: Any, options: ReadOptions, limits: Limits
) -> RawGraph:
    """NaN is no edge, and a complex value weighs its modulus."""
    height, width = map(int, shape)
    limits.check("nodes", max(height, width))
    limits.check("edges", len(values) // 2)
    weights = (np.abs(values) if np.iscomplexobj(values) else values).astype(float)
    kept = (weights != 0) & ~np.isnan(weights)
    pairs = np.column_stack([row, column])[kept]
    if ((pairs < 0) | (pairs >= [height, width])).any():
        raise GraphError("The matrix has entries outside its shape, so it is damaged.")
    entries = matrix.Entries(pairs.astype(np.uint32), weights[kept])
    if height != width or options.two_sided or options.format == "incidence":
        sided = numbered_sides("array", entries.pairs, (height, width))
        return matrix.weighted(sided, entries.weights)
    return matrix.from_entries("array", range(height), entries, options)
