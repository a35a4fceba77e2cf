"""The one form that every input is brought to."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Value = str | int | float | bool
Pairs = NDArray[np.uint32]


@dataclass(frozen=True, eq=False)
class Column:
    """One attribute: item i has `values[codes[i]]`, or no value where the code is -1."""

    codes: NDArray[np.int32]
    values: Sequence[Value]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple graph whose node i is the i-th name in sorted order.

    Nothing here depends on the format or line order of the file, so neither does a search.
    """

    names: Sequence[int] | Sequence[str]
    """Sorted and different. Integers when every name is a plain decimal integer below 2^53."""
    edges: Pairs
    """Shape (m, 2): node numbers with u < v, sorted, without repeats."""
    arcs: Pairs | None = None
    """A directed graph's arcs and loops, sorted, without repeats."""
    node_attributes: Mapping[str, Column] = field(default_factory=dict)
    edge_attributes: Mapping[str, Column] = field(default_factory=dict)
    """In the order of `edges`."""
    format: str = "inline"
    notes: tuple[str, ...] = ()
    """What the reader decided or dropped."""
    objects: Sequence[Hashable] | None = None
    """The caller's own object for each node, when the graph came from Python. Never stored."""

    @property
    def directed(self) -> bool:
        return self.arcs is not None

    def __repr__(self) -> str:
        return f"<maxenum.Graph: {len(self.names)} nodes, {len(self.edges)} edges>"
