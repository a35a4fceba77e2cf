"""Attributes as the label numbers that the kernel compares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import RequestError
from maxenum._graphs.model import Column, Graph, Value
from maxenum._graphs.wording import listed, quoted

Labels = NDArray[np.uint32]

_FEW_ITEMS = 256  # Python numbers so many before NumPy has begun.


def spelled(value: Value) -> str:
    """Values are compared as text, since one file's 1 is another's "1"."""
    if type(value) is str:
        return value
    if isinstance(value, bool):
        return str(value).lower()
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


@dataclass(frozen=True)
class Items:
    """The nodes or the edges of a graph."""

    graph: Graph
    kind: Literal["node", "edge"]
    title: str = "the graph"

    def __len__(self) -> int:
        return len(self.graph.names if self.kind == "node" else self.graph.edges)

    @property
    def attributes(self) -> Mapping[str, Column]:
        return self.graph.node_attributes if self.kind == "node" else self.graph.edge_attributes

    def column(self, name: str, parameter: str) -> Column:
        if len(self) == 0:  # methane has no bonds to carry an order
            return Column(np.zeros(0, np.int32), [])
        if name not in self.attributes:
            there = listed(sorted(self.attributes), most=40)
            raise RequestError(
                f"`{parameter}` names the {self.kind} attribute {quoted(name)}, which {self.title} "
                f"does not have. Its {self.kind} attributes are: {there}."
            )
        return self.attributes[name]


def shared_labels(sides: Sequence[Items], label: str | Sequence[str] | None) -> list[Labels]:
    """Numbers that are equal where all the named attributes are. Two missing values are equal.

    They count up in order of first use, so a search's order does not depend on the values.
    """
    names = [label] if isinstance(label, str) else label or ()
    ends = list(accumulate(map(len, sides)))
    labels = None
    for name in names:
        known: dict[str, int] = {}
        parts = []
        for items in sides:
            column = items.column(name, f"{items.kind}_label")
            numbers = [known.setdefault(spelled(value), len(known) + 1) for value in column.values]
            parts.append(np.array([*numbers, 0]).take(column.codes))
        codes = np.concatenate(parts)
        labels = _by_first_use(
            codes if labels is None else labels * np.int64(len(known) + 1) + codes
        )
    labels = np.zeros(ends[-1], np.uint32) if labels is None else labels
    return [labels[start:end] for start, end in pairwise([0, *ends])]


def _by_first_use(numbers: NDArray[np.int64]) -> Labels:
    if len(numbers) <= _FEW_ITEMS:
        order = list(dict.fromkeys(numbers.tolist()))
        ranks = np.empty(max(order, default=0) + 1, np.uint32)
        ranks[order] = range(len(order))
        return ranks.take(numbers)
    _, first_uses, places = np.unique(numbers, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first_uses)).astype(np.uint32)[places]
