"""What the catalogue, and a plan, need from a property."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph, Pairs
from maxenum._properties.ground import Edges, Ground, Nodes
from maxenum._validation import explain

if TYPE_CHECKING:
    import networkx as nx

ElementKind = Literal["node", "edge", "node_pair", "edge_pair", "row"]


class Walker(Protocol):
    """The kernel's Walk, or its twin in Python."""

    def advance(self, budget: _kernel.Budget, sink: _kernel.Sink) -> bool: ...
    def cursor(self) -> _kernel.Cursor: ...
    def split(self, budget: _kernel.Budget) -> _kernel.Cursor | None: ...


class Search(Protocol):
    """The kernel's Search, or its twin in Python."""

    def walk(self, cursor: _kernel.Cursor) -> Walker: ...
    def audit(self, cursor: _kernel.Cursor) -> None: ...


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
        return Edges(self.graph) if self.element == "edge" else Nodes(self.graph)

    def fingerprint(self) -> Iterator[bytes]:
        """All of the input that the search reads, for the checkpoint's hash."""
        yield from self.ground.fingerprint()
        yield self.graph.edges.astype("<u4", copy=False).tobytes()

    def algorithms(self, filters: _kernel.Filters) -> tuple[str, ...]:
        """Those that apply. `auto` takes the first."""
        return ("reverse", "reverse_basic")

    def why_not(self, algorithm: str) -> str:
        """The end of the sentence that refuses an algorithm, such as ", which needs ..."."""
        return ""

    def known_size(self) -> int:
        """A size that some solution reaches. `largest` starts there, so it is part of the order."""
        return 1

    @abstractmethod
    def search(self, algorithm: str, filters: _kernel.Filters) -> Search: ...


class OneGraphProperty(Property):
    """A built-in property: a plain definition, and a reverse search in the kernel."""

    @abstractmethod
    def holds(self, subgraph: "nx.Graph[Any]") -> bool:
        """Whether a non-empty set is good, given the subgraph of its nodes or edges."""

    def problem(
        self, algorithm: str, filters: _kernel.Filters
    ) -> tuple[int, Pairs, _kernel.Filters, bool]:
        """The first arguments of each of the kernel's reverse searches."""
        return len(self.graph.names), self.graph.edges, filters, algorithm == "reverse_basic"
