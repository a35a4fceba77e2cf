"""Any hereditary system that is given as data, and by `complement` the minimal hitting sets."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._properties.base import Arguments, Property
from maxenum._properties.ground import Ground, RightNodes


class SetFree(Property):
    name = "set_free"
    definition = (
        "Items among which no row's whole set occurs. The rest is a minimal hitting set. The rows "
        "are the left side of a two-sided graph, and the items the right."
    )
    system_class = "hereditary"
    delay = "It can be exponential."

    def __init__(self, graph: Graph, other: Graph | None, params: Any) -> None:
        super().__init__(graph, other, params)
        if graph.sides is None:
            raise RequestError(
                "set_free needs a two-sided graph. Read one set a line with `format=baskets`, "
                "or pairs of a set and an item with `two_sided`."
            )
        self._right = graph.sides.astype(bool)
        self._sizes = np.bincount(graph.edges.ravel(), minlength=len(self._right))[~self._right]
        if not self._sizes.all():
            empty = graph.names[int(np.flatnonzero(~self._right)[self._sizes.argmin()])]
            self.notes = (f"The set {empty!r} is empty. Nothing hits it, so nothing is listed.",)

    @cached_property
    def ground(self) -> Ground:
        return RightNodes(self.graph, np.flatnonzero(self._right))

    def arguments(self) -> Arguments:
        starts = np.append(0, np.cumsum(self._sizes)).astype(np.uint32)
        return {"elements": self.ground.size, "starts": starts, "entries": self._entries}

    def fingerprint(self) -> Iterator[bytes]:
        yield from super().fingerprint()
        yield self._right.tobytes()

    def empty_is_maximal(self) -> bool:
        alone = np.unique(self._entries[np.repeat(self._sizes == 1, self._sizes)])
        return bool(self._sizes.all()) and len(alone) == self.ground.size

    @cached_property
    def _entries(self) -> NDArray[np.uint32]:
        """The elements of one set after another."""
        ends = self.graph.edges.ravel()
        rows, items = ends[~self._right[ends]], ends[self._right[ends]]
        numbers = np.cumsum(self._right, dtype=np.uint32) - np.uint32(1)
        entries: NDArray[np.uint32] = np.take(numbers, items[np.lexsort((items, rows))])
        return entries
