"""Which tables share columns, and a key for each row's cells in those columns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Column, Graph
from maxenum._graphs.wording import listed, quoted

Numbers = NDArray[np.uint32]

_EMPTY_KEY = np.iinfo(np.uint32).max
_MOST_JOINS_NOTED = 10


class Join(NamedTuple):
    first: int
    second: int
    keys: Numbers
    """For the rows of the first table, then the second. Rows join where their keys are equal."""


@dataclass(frozen=True)
class Schema:
    sizes: Numbers
    """The number of rows in each table, in the order of the graph's nodes."""
    joins: list[Join]
    notes: tuple[str, ...]


def find_joins(graph: Graph) -> Schema:
    """The schema of a graph that was read from tables."""
    runs = groupby(str(name).rpartition(":")[0] for name in graph.names)
    counted = [(table, sum(1 for _ in rows)) for table, rows in runs]
    tables = [table for table, _ in counted]
    sizes = np.array([size for _, size in counted], np.uint32)
    starts = np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])

    # A row has a value, if only the empty one, in exactly the columns of its table.
    shared: dict[tuple[int, int], list[str]] = defaultdict(list)
    for name, column in sorted(graph.node_attributes.items()):
        holders = np.flatnonzero(column.codes[starts[:-1]] >= 0).tolist()
        for pair in combinations(holders, 2):
            shared[pair].append(name)

    joins = []
    for (first, second), names in sorted(shared.items()):
        rows = np.r_[starts[first] : starts[first + 1], starts[second] : starts[second + 1]]
        keys = _keys([graph.node_attributes[name] for name in names], rows)
        # The rows of a table "a:1" sort amid those of "a", whose two parts must never join.
        if tables[first] == tables[second]:
            keys.fill(_EMPTY_KEY)
        joins.append(Join(first, second, keys))
    return Schema(sizes, joins, _notes(tables, shared))


def _keys(columns: Sequence[Column], rows: NDArray[np.int64]) -> Numbers:
    keys = np.zeros(len(rows), np.int64)
    empty = np.zeros(len(rows), np.bool_)
    for column in columns:
        codes = column.codes[rows]
        if column.values[0] == "":  # the values are sorted
            empty |= codes == 0
        keys = np.unique(keys * len(column.values) + codes, return_inverse=True)[1]
    return np.where(empty, _EMPTY_KEY, keys).astype(np.uint32)


def _notes(tables: Sequence[str], shared: Mapping[tuple[int, int], list[str]]) -> tuple[str, ...]:
    """Say what joins, since a column such as `name` is easily shared by accident."""
    joined = {
        (tables[first], tables[second]): columns
        for (first, second), columns in sorted(shared.items())
        if tables[first] != tables[second]
    }
    notes = [
        f"{quoted(first)} and {quoted(second)} join on {listed(columns)}."
        for (first, second), columns in joined.items()
    ]
    if len(notes) > _MOST_JOINS_NOTED:
        notes[_MOST_JOINS_NOTED - 1 :] = [f"In all, {len(notes):,} pairs of tables join."]
    if alone := sorted(set(tables).difference(*joined)):
        notes.append(
            f"No column of {listed(alone)} is in another table, so those rows stand alone."
        )
    return tuple(notes)
