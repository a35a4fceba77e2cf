"""The table of solutions: one row for each element of each solution."""

import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from maxenum import _kernel
from maxenum._graphs.model import Graph

Codes = NDArray[np.integer[Any]]
Labels = NDArray[Any]
"""A column's values: integers, floats, or objects that are all text."""

# For each kind of element, the columns that name nodes of `graph`, and those of `other`.
NODE_COLUMNS: Mapping[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "node": (("node",), ()),
    "row": (("row",), ()),
    "edge": (("source", "target"), ()),
    "node_pair": (("node",), ("other_node",)),
    "edge_pair": (("source", "target"), ("other_source", "other_target")),
}
_SIDES = np.array(["left", "right"], object)


@dataclass(frozen=True)
class Rows:
    """Some solutions, numbered from `first`."""

    first: int
    sizes: Codes
    nodes: Sequence[Codes]
    """For each column that names a node, the node's number in each row."""
    scores: Sequence[float] | None = None


@dataclass(frozen=True, eq=False)
class Layout:
    """The columns after `solution` and `size`."""

    labels: Mapping[str, Labels]
    """For each column that names a node, what stands for each node."""
    sides: Codes | None = None
    ranked: bool = False

    @classmethod
    def of(
        cls, element: str, graph: Graph, other: Graph | None = None, *, ranked: bool = False
    ) -> Self:
        own, others = NODE_COLUMNS[element]
        labels = dict.fromkeys(own, _labels(graph))
        if others and other is not None:
            labels |= dict.fromkeys(others, _labels(other))
        return cls(labels, graph.sides if element == "node" else None, ranked)

    @classmethod
    def of_objects(cls, objects: Sequence[Hashable], *, ranked: bool = False) -> Self:
        """For a set system that has no graph."""
        labels = _alike(objects)
        if labels is None:
            labels = np.array([str(one) for one in objects], object)
        return cls({"node": labels}, ranked=ranked)

    def no_rows(self) -> Rows:
        """Gives an empty table its columns and their types."""
        nothing = np.empty(0, np.uint32)
        return Rows(0, nothing, [nothing] * len(self.labels))

    def columns(self, rows: Rows) -> Iterator[tuple[str, Labels, Codes]]:
        """Each column's name, its values, and which of them stands in each row."""
        for (name, labels), nodes in zip(self.labels.items(), rows.nodes, strict=True):
            yield name, labels, nodes
        if self.sides is not None:
            yield "side", _SIDES, self.sides[rows.nodes[0]]
        if self.ranked:
            scores = np.array(() if rows.scores is None else rows.scores, np.float64)
            yield "score", scores, np.arange(len(rows.sizes)).repeat(rows.sizes)


def positions_and_sizes(rows: Rows) -> dict[str, NDArray[Any]]:
    """The two columns that every table starts with."""
    repeats = rows.sizes.astype(np.intp)
    positions = np.arange(rows.first, rows.first + len(repeats), dtype=np.int64)
    return {"solution": positions.repeat(repeats), "size": repeats.astype(np.int32).repeat(repeats)}


def as_text(labels: Labels) -> list[str]:
    """Fit for UTF-8: a graph that release 0.1.0 stored can hold half a surrogate pair."""
    return [
        text if text.isascii() else text.encode(errors="backslashreplace").decode()
        for text in labels.tolist()
    ]


class LineSplitter:
    """Takes apart solutions that are kept as JSON lines."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    def rows(self, first: int, lines: bytes, scores: Sequence[float] | None = None) -> Rows:
        parts = _kernel.split_lines(lines, self._indexes)
        sizes, *nodes = (np.frombuffer(part, np.uint32) for part in parts)
        return Rows(first, sizes, nodes, scores)

    @cached_property
    def _indexes(self) -> list[_kernel.NameIndex]:
        made: dict[int, _kernel.NameIndex] = {}
        for labels in self._layout.labels.values():
            if id(labels) not in made:
                lines = json.dumps(labels.tolist(), separators=("\n", ":"))[1:-1]
                made[id(labels)] = _kernel.NameIndex(lines + "\n")
        return [made[id(labels)] for labels in self._layout.labels.values()]


def _labels(graph: Graph) -> Labels:
    """The caller's own nodes where a column can hold them, or else their names."""
    if graph.objects is not None and (labels := _alike(graph.objects)) is not None:
        return labels
    numbered = all(isinstance(name, int) for name in graph.names[:1])
    return np.array(graph.names, np.int64 if numbered else object)


def _alike(objects: Sequence[Any]) -> Labels | None:
    kinds = set(map(type, objects))
    if kinds == {str}:
        return np.array(objects, object)
    if kinds <= {int} and all(-(2**63) <= one < 2**63 for one in objects):
        return np.array(objects, np.int64)
    return None
