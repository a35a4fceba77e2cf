"""The one form that every input is brought to."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.wording import is_warning

if TYPE_CHECKING:
    from maxenum._graphs.collection import Collection

Value = str | int | float | bool
Pairs = NDArray[np.uint32]
SIDES = ("left", "right")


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
    """Sorted and different. Integers when every name is a plain decimal integer below 2^53.

    A list, except that more than 2^20 numbered nodes, most without an edge, are not held."""
    edges: Pairs
    """Shape (m, 2): node numbers with u < v, sorted, without repeats."""
    arcs: Pairs | None = None
    """A directed graph's arcs and loops, sorted, without repeats."""
    node_attributes: Mapping[str, Column] = field(default_factory=dict)
    edge_attributes: Mapping[str, Column] = field(default_factory=dict)
    """In the order of `edges`."""
    format: str = "inline"
    notes: tuple[str, ...] = ()
    """What the reader decided or dropped, with the warnings first."""
    objects: Sequence[Hashable] | None = None
    """The caller's own object for each node, when the graph came from Python. Never stored."""
    options: Mapping[str, object] = field(default_factory=dict)
    """The reading options that were given, as JSON. Stored with the summary, not the graph."""
    collection: "Collection | None" = None
    """All the graphs of an input that held several, of which this is the first."""

    @property
    def directed(self) -> bool:
        return self.arcs is not None

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that tell of a likely misreading."""
        return tuple(filter(is_warning, self.notes))

    @cached_property
    def sides(self) -> NDArray[np.uint8] | None:
        """0 for a left node and 1 for a right one, if all have a `side` and all edges cross."""
        column = self.node_attributes.get("side")
        if column is None or (column.codes < 0).any() or not set(column.values) <= set(SIDES):
            return None
        sides = np.array([value == "right" for value in column.values], np.uint8)[column.codes]
        return sides if (sides[self.edges[:, 0]] != sides[self.edges[:, 1]]).all() else None

    def __repr__(self) -> str:
        return f"<maxenum.Graph: {len(self.names)} nodes, {len(self.edges)} edges>"
