"""A search's elements: between their numbers, their JSON names and the caller's objects."""

import json
import re
import reprlib
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,15}")
_NAMES_SHOWN = 3

Numbers = NDArray[np.integer]


class Ground(ABC):
    size: int
    """The elements are numbered from 0 to below this."""

    @abstractmethod
    def number(self, name: object, own: bool = False) -> int:
        """Raises RequestError with a clause. With `own`, the caller's object will do as well."""

    @abstractmethod
    def name(self, number: int) -> Any:
        """The element as JSON."""

    def names(self, numbers: list[int]) -> list[Any]:
        return [self.name(number) for number in numbers]

    def nodes(self, numbers: Numbers) -> list[Numbers]:
        """The graphs' nodes behind each element: an array for each column of a table."""
        return [numbers]

    @abstractmethod
    def object(self, number: int) -> Hashable:
        """The element as the library yields it."""

    @property
    def objects(self) -> list[Hashable] | Callable[[int], Hashable]:
        """`object`, or a list that does the same faster."""
        return self.object

    @property
    @abstractmethod
    def spelling(self) -> _kernel.Spelling: ...

    @abstractmethod
    def fingerprint(self) -> Iterator[bytes]: ...


def as_pair(name: object, wanted: str) -> Sequence[object]:
    if not isinstance(name, list | tuple) or len(name) != 2:
        raise RequestError(f"{reprlib.repr(name)} is not {wanted}")
    return name


class Nodes(Ground):
    def __init__(self, graph: Graph, title: str = "the graph") -> None:
        self._graph = graph
        self._title = title
        self.size = len(graph.names)

    def number(self, name: object, own: bool = False) -> int:
        if own and self._graph.objects is not None and isinstance(name, Hashable):
            number = self._numbers_of_objects.get(name)
            if number is not None:
                return number
        names: Sequence[Any] = self._graph.names
        key = self._as_stored(name)
        if key is not None:
            number = bisect_left(names, key)
            if number < len(names) and names[number] == key:
                return number
        some = ", ".join(reprlib.repr(one) for one in names[:_NAMES_SHOWN])
        hint = f"whose nodes have names such as {some}" if some else "which is empty"
        raise RequestError(f"{reprlib.repr(name)} is not a node of {self._title}, {hint}")

    def name(self, number: int) -> int | str:
        return self._graph.names[number]

    def names(self, numbers: list[int]) -> list[Any]:
        return list(map(self._graph.names.__getitem__, numbers))

    def object(self, number: int) -> Hashable:
        return self.objects[number]

    @cached_property
    def objects(self) -> list[Hashable]:
        return list(self._graph.names if self._graph.objects is None else self._graph.objects)

    @cached_property
    def spelling(self) -> _kernel.Spelling:
        return _kernel.Spelling.of_lines(self._lines)

    def fingerprint(self) -> Iterator[bytes]:
        yield self._lines

    @cached_property
    def _lines(self) -> bytes:
        """Each name as ASCII JSON on a line, so that no name can break a line or an event."""
        if len(self._graph.names) == 0:
            return b""
        return json.dumps(list(self._graph.names), separators=("\n", ":"))[1:-1].encode() + b"\n"

    @cached_property
    def _numbers_of_objects(self) -> dict[Hashable, int]:
        return {node: number for number, node in enumerate(self.objects)}

    def _as_stored(self, name: Any) -> int | str | None:
        """A request may give a name as a number or as a string."""
        if len(self._graph.names) == 0 or isinstance(name, bool):
            return None
        if isinstance(self._graph.names[0], str):
            return str(name) if isinstance(name, str | int | float) else None
        if isinstance(name, str):
            return int(name) if _PLAIN_INTEGER.fullmatch(name) else None
        return int(name) if hasattr(name, "__index__") else None


class RightNodes(Ground):
    def __init__(self, graph: Graph, nodes: Numbers) -> None:
        self._all = Nodes(graph)
        self._nodes = nodes
        self.size = len(nodes)

    def number(self, name: object, own: bool = False) -> int:
        node = self._all.number(name, own)
        number = int(self._nodes.searchsorted(node))
        if number == self.size or self._nodes[number] != node:
            raise RequestError(f"{reprlib.repr(name)} is on the left side, so it is no item")
        return number

    def name(self, number: int) -> int | str:
        return self._all.name(int(self._nodes[number]))

    def nodes(self, numbers: Numbers) -> list[Numbers]:
        return [self._nodes[numbers]]

    def object(self, number: int) -> Hashable:
        return self.objects[number]

    @cached_property
    def objects(self) -> list[Hashable]:
        return list(map(self._all.object, self._nodes.tolist()))

    @cached_property
    def spelling(self) -> _kernel.Spelling:
        lines = (json.dumps(name) + "\n" for name in self.names(list(range(self.size))))
        return _kernel.Spelling.of_lines("".join(lines).encode())

    def fingerprint(self) -> Iterator[bytes]:
        return self._all.fingerprint()


class Edges(Ground):
    _ordered = False
    _one = "an edge"

    def __init__(self, graph: Graph, title: str = "the graph") -> None:
        self._nodes = Nodes(graph, title)
        self._graph = graph
        self._edges = graph.arcs if self._ordered and graph.arcs is not None else graph.edges
        self._title = title
        self.size = len(self._edges)

    def number(self, name: object, own: bool = False) -> int:
        one, other = as_pair(name, f"{self._one} [u, v]")
        u, v = self._nodes.number(one, own), self._nodes.number(other, own)
        code = u << 32 | v if u < v or self._ordered else v << 32 | u
        number = bisect_left(self._codes, code)
        if number == len(self._codes) or self._codes[number] != code:
            raise RequestError(f"{reprlib.repr(name)} is not {self._one} of {self._title}")
        return number

    def name(self, number: int) -> list[int | str]:
        return [self._nodes.name(end) for end in self._edges[number].tolist()]

    def names(self, numbers: list[int]) -> list[Any]:
        """All at once, since a cursor can hold half the edges of a large graph."""
        ends = np.take(self._edges, np.array(numbers, np.intp), axis=0)
        names: list[Any] = self._node_names[ends].tolist()
        return names

    def nodes(self, numbers: Numbers) -> list[Numbers]:
        return list(np.take(self._edges, numbers.astype(np.intp, copy=False), axis=0).T)

    def object(self, number: int) -> Hashable:
        return self.objects[number]

    @cached_property
    def objects(self) -> list[Hashable]:
        nodes = self._nodes.objects
        return [(nodes[u], nodes[v]) for u, v in self._edges.tolist()]

    @cached_property
    def spelling(self) -> _kernel.Spelling:
        return _kernel.Spelling.of_pairs(self._nodes.spelling, self._edges)

    def fingerprint(self) -> Iterator[bytes]:
        return self._nodes.fingerprint()

    @cached_property
    def _codes(self) -> memoryview:
        """Both ends of each edge in one number. They ascend, as the edges do."""
        ends = self._edges.astype(np.uint64)
        return (ends[:, 0] << 32 | ends[:, 1]).data

    @cached_property
    def _node_names(self) -> NDArray[np.object_]:
        return np.array(list(self._graph.names), object)


class Arcs(Edges):
    _ordered = True
    _one = "an arc"
