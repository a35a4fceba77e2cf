"""A user's set system as a property that plans can run."""

import json
import reprlib
from abc import abstractmethod
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self, get_args

from pydantic import BaseModel

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._graphs.to_networkx import to_networkx
from maxenum._properties.base import REVERSE, Parameters, Property, Search
from maxenum._properties.ground import Ground
from maxenum._reference.search import ReferenceSearch
from maxenum._reference.set_system import Kind, SetSystem

if TYPE_CHECKING:
    import networkx as nx


class GraphProperty(SetSystem):
    """A property of a graph's nodes or edges, for `maximal` or, as a plug-in, for a server.

    `graph` is a NetworkX graph with the attributes, directed if the class sets `directed`.
    `elements` are its nodes, or its edges as pairs. `params` is an instance of `Params`.
    """

    definition: ClassVar[str] = ""
    element: ClassVar[Literal["node", "edge"]] = "node"
    directed: ClassVar[bool] = False
    delay: ClassVar[str] = "Not stated. It can be exponential."
    Params: ClassVar[type[BaseModel]] = Parameters

    def __init__(self, graph: "nx.Graph[Any]", params: Any = None) -> None:
        self.graph = graph
        self.params = self.Params() if params is None else params
        self.elements = list(graph.edges if self.element == "edge" else graph.nodes)


class _UserProperty(Property):
    kind: Kind

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        commutable = self.kind != "strongly_accessible"
        return REVERSE if commutable else ("reverse_basic/1",)

    def why_not(self, algorithm: str) -> str:
        return ", which is not declared commutable" if algorithm == "reverse" else ""

    @abstractmethod
    def system(self) -> SetSystem:
        """Its elements are in the order of their numbers."""

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        return ReferenceSearch(self.system(), order, filters)

    def empty_is_maximal(self) -> bool:
        system = self.system()
        return not any(system.is_good(frozenset({one})) for one in system.elements)


def adapt(user_class: type[GraphProperty], plug_in: str | None = None) -> type[Property]:
    """The catalogue's entry for a subclass of GraphProperty."""
    if not isinstance(user_class, type) or not issubclass(user_class, GraphProperty):
        raise RequestError(f"{user_class!r} is neither a name nor a subclass of GraphProperty.")
    if user_class.kind not in get_args(Kind):
        raise RequestError(f"kind is {user_class.kind!r}. Use one of {', '.join(get_args(Kind))}.")

    class Adapted(_UserProperty):
        name = plug_in or user_class.__name__
        definition = user_class.definition
        element = user_class.element
        directed = user_class.directed and user_class.element == "edge"
        kind = user_class.kind
        system_class = kind.replace("_", " ")
        delay = user_class.delay
        Params = user_class.Params

        @classmethod
        def bind(cls, graph: Graph, other: Graph | None, params: Mapping[str, Any]) -> Self:
            fields = cls.Params.model_fields
            if unknown := set(params) - set(fields):
                raise RequestError(
                    f"{cls.name} has no parameter {reprlib.repr(min(unknown))}. "
                    f"It takes {', '.join(fields) or 'none'}."
                )
            if user_class.directed and not graph.directed:
                raise RequestError(
                    f"{cls.name} needs a directed graph. Read it with `directed` set to true."
                )
            return super().bind(graph, other, params)

        def fingerprint(self) -> Iterator[bytes]:
            yield from super().fingerprint()
            graph = self.graph
            if user_class.directed and graph.arcs is not None:
                yield graph.arcs.astype("<u4", copy=False).tobytes()
            for columns in graph.node_attributes, graph.edge_attributes:
                for name, column in sorted(columns.items()):
                    yield json.dumps([name, list(column.values)]).encode()
                    yield column.codes.astype("<i4", copy=False).tobytes()

        def system(self) -> SetSystem:
            system = user_class(to_networkx(self.graph, user_class.directed), self.params)
            system.elements = [self.ground.object(number) for number in range(self.ground.size)]
            return system

    return Adapted


class UserSets(_UserProperty):
    """The system given to `maximal_sets`, which has no graph."""

    name = "maximal_sets"

    def __init__(self, system: SetSystem) -> None:
        self.kind = system.kind
        self.params = Parameters()
        self._system = system

    @cached_property
    def ground(self) -> Ground:
        return _Positions(list(self._system.elements))

    def fingerprint(self) -> Iterator[bytes]:
        yield self.kind.encode()
        yield from self.ground.fingerprint()

    def system(self) -> SetSystem:
        return self._system


class _Positions(Ground):
    def __init__(self, elements: list[Hashable]) -> None:
        self._elements = elements
        self.size = len(elements)

    def number(self, name: object, own: bool = False) -> int:
        if own and name in self._elements:
            return self._elements.index(name)
        if not own and type(name) is int and 0 <= name < len(self._elements):
            return name
        what = "one of" if own else "a position among"
        raise RequestError(f"{reprlib.repr(name)} is not {what} the elements")

    def name(self, number: int) -> int:
        return number

    def object(self, number: int) -> Hashable:
        return self._elements[number]

    @cached_property
    def spelling(self) -> _kernel.Spelling:
        return _kernel.Spelling.of_lines(b"".join(b"%d\n" % n for n in range(len(self._elements))))

    def fingerprint(self) -> Iterator[bytes]:
        yield json.dumps([_plain(element) for element in self._elements]).encode()


def _plain(element: object) -> object:
    """As much of an element as is sure to read the same in every process."""
    if isinstance(element, tuple):
        return [_plain(part) for part in element]
    return element if isinstance(element, str | int | float) else None
