"""Elements that pair a node or an edge of `graph` with one of `other`."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._properties.ground import Edges, Ground, Nodes, Numbers, as_pair

_MOST_LISTED_OBJECTS = 50_000


class _Product(Ground):
    """Element i is item i // width on the left, with item i % width on the right."""

    def __init__(self, left: Ground, right: Ground, height: int, width: int) -> None:
        self._left, self._right = left, right
        self.size, self._width = height * width, width

    def name(self, number: int) -> list[Any]:
        left, right = divmod(number, self._width)
        return [self._left.name(left), self._right.name(right)]

    def nodes(self, numbers: Numbers) -> list[Numbers]:
        left, right = np.divmod(numbers, self._width)
        return self._left.nodes(left) + self._right.nodes(right)

    def object(self, number: int) -> Hashable:
        left, right = divmod(number, self._width)
        return self._left.object(left), self._right.object(right)

    @cached_property
    def objects(self) -> list[Hashable] | Callable[[int], Hashable]:
        if self.size > _MOST_LISTED_OBJECTS:
            return self.object
        return [self.object(number) for number in range(self.size)]

    @cached_property
    def spelling(self) -> _kernel.Spelling:
        return _kernel.Spelling.of_product(self._left.spelling, self._right.spelling)

    def fingerprint(self) -> Iterator[bytes]:
        yield from self._left.fingerprint()
        yield from self._right.fingerprint()


class NodePairs(_Product):
    def __init__(self, graph: Graph, other: Graph) -> None:
        left, right = Nodes(graph, "`graph`"), Nodes(other, "`other`")
        super().__init__(left, right, len(graph.names), len(other.names))

    def number(self, name: object, own: bool = False) -> int:
        node, image = as_pair(name, "a pair [u, x] of a node of each graph")
        return self._left.number(node, own) * self._width + self._right.number(image, own)


class EdgePairs(_Product):
    """An edge [u, v] with u first, and an edge of `other` in either direction."""

    def __init__(self, graph: Graph, other: Graph) -> None:
        arcs = np.concatenate([other.edges, other.edges[:, ::-1]])
        self._arcs = np.ascontiguousarray(arcs[np.lexsort((arcs[:, 1], arcs[:, 0]))])
        self._nodes, self._images = Nodes(graph, "`graph`"), Nodes(other, "`other`")
        left, right = Edges(graph, "`graph`"), Edges(replace(other, edges=self._arcs))
        super().__init__(left, right, len(graph.edges), len(arcs))

    def number(self, name: object, own: bool = False) -> int:
        edge, image = as_pair(name, "a pair [[u, v], [x, y]] of an edge of each graph")
        number = self._left.number(edge, own)
        u, v = (self._nodes.number(end, own) for end in as_pair(edge, "an edge [u, v]"))
        ends = [self._images.number(end, own) for end in as_pair(image, "an edge [x, y]")]
        arc = ends if u < v else ends[::-1]
        place = bisect_left(self._arcs, arc, key=lambda row: row.tolist())
        if place == len(self._arcs) or self._arcs[place].tolist() != arc:
            shown = [self._images.name(end) for end in ends]
            raise RequestError(f"{shown} is not an edge of `other`")
        return number * self._width + place
