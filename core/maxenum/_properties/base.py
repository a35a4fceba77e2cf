"""What the catalogue, and a plan, need from a property."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph, Pairs
from maxenum._properties.ground import Arcs, Edges, Ground, Nodes
from maxenum._validation import explain

if TYPE_CHECKING:
    import networkx as nx


ElementKind = Literal["node", "edge", "node_pair", "edge_pair", "row"]
Arguments = Mapping[str, int | NDArray[np.uint32]]

REVERSE = ("reverse/1", "reverse_basic/1")


class Walker(Protocol):
    """The kernel's Walk, or its twin in Python."""

    def advance(self, budget: _kernel.Budget, sink: _kernel.Sink) -> bool: ...
    def cursor(self) -> _kernel.Cursor: ...
    def split(self, budget: _kernel.Budget) -> _kernel.Cursor | None: ...


class Search(Protocol):
    """The kernel's Search, or its twin in Python."""

    def walk(self, cursor: _kernel.Cursor) -> Walker: ...
    def audit(self, cursor: _kernel.Cursor) -> None: ...
    def greedy(self, budget: _kernel.Budget, sink: _kernel.Sink) -> None: ...


class Parameters(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Connectable(Parameters):
    connected: bool = Field(default=False, description="Only connected sets are good.")


class Property(ABC):
    """A property bound to its graphs and parameters. The class is its entry in the catalogue."""

    name: ClassVar[str]
    definition: ClassVar[str]
    element: ClassVar[ElementKind] = "node"
    system_class: ClassVar[str]
    delay: ClassVar[str]
    graphs: ClassVar[Literal[1, 2]] = 1
    directed: ClassVar[bool] = False
    """Whether it reads the graph's arcs in place of its edges."""
    Params: ClassVar[type[BaseModel]] = Parameters

    notes: tuple[str, ...] = ()
    """What the job's record should tell the user."""

    def __init__(self, graph: Graph, other: Graph | None, params: Any) -> None:
        self.graph = graph
        self.other = other
        self.params = params

    @classmethod
    def bind(cls, graph: Graph, other: Graph | None, params: Mapping[str, Any]) -> Self:
        if other is None and cls.graphs == 2:
            raise RequestError(
                f"{cls.name} compares two graphs, and only `graph` is there. "
                "Give the second as `other`."
            )
        if other is not None and cls.graphs == 1:
            raise RequestError(f"{cls.name} takes one graph. Leave `other` out.")
        try:
            checked = cls.Params.model_validate(params)
        except ValidationError as error:
            known = ", ".join(cls.Params.model_fields) or "none"
            raise RequestError(
                f"The parameters of {cls.name} are not valid: {explain(error)}. It takes {known}."
            ) from None
        return cls(graph, other, checked)

    @cached_property
    def ground(self) -> Ground:
        if self.element != "edge":
            return Nodes(self.graph)
        return Arcs(self.graph) if self.directed else Edges(self.graph)

    @property
    def ends(self) -> Pairs:
        arcs = self.graph.arcs
        return arcs if self.directed and arcs is not None else self.graph.edges

    def fingerprint(self) -> Iterator[bytes]:
        """All of the input that the search reads, for the checkpoint's hash."""
        yield from self.ground.fingerprint()
        yield self.ends.astype("<u4", copy=False).tobytes()

    @property
    def registered(self) -> str:
        """The name of its searches in the kernel's registry."""
        return self.name

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        """Those that apply, best first: `auto` and a bare name take the first that fits."""
        registered = _kernel.orders(self.registered)
        branching = sorted((one for one in registered if one not in REVERSE), reverse=True)
        return (*branching, *(one for one in REVERSE if one in registered))

    def arguments(self) -> Arguments:
        """What its searches read from the kernel's `Problem`. By default, the whole numbers."""
        return {name: value for name, value in self.params if isinstance(value, int)}

    def check(self, filters: _kernel.Filters) -> None:  # noqa: B027
        """Raises RequestError if the parameters do not go with the other options."""

    def advice(self, filters: _kernel.Filters) -> str | None:
        """A warning that the request is likely a trap, and the way around it."""
        return None

    def empty_is_maximal(self) -> bool:
        """Whether the empty set is good and no element is, so that `complement` lists the whole."""
        return self.ground.size == 0

    def why_not(self, algorithm: str) -> str:
        """The end of the sentence that refuses an algorithm, such as ", which needs ..."."""
        return ""

    def known_size(self) -> int:
        """A size that some solution reaches. `largest` starts there, so it is part of the order."""
        return 1

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        arguments = self.arguments().items()
        numbers = {name: int(one) for name, one in arguments if not isinstance(one, np.ndarray)}
        arrays = {name: one for name, one in arguments if isinstance(one, np.ndarray)}
        nodes = len(self.graph.names)
        return _kernel.search(self.registered, order, nodes, self.ends, filters, numbers, arrays)


class OneGraphProperty(Property):
    """A built-in property: a plain definition, and searches in the kernel."""

    @abstractmethod
    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        """Whether a non-empty set is good, given the subgraph of its nodes or edges."""
