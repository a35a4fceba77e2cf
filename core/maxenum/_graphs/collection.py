"""Several graphs held as one: the first is the graph, and it carries them all."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph


@dataclass(frozen=True)
class Member:
    name: str
    """As the input gives it, or else its number from 1."""
    graph: Graph


class Collection:
    """The members are read on first use, since most searches want only the first."""

    def __init__(self, size: int, load: Callable[[], Iterable[Member]]) -> None:
        self.size = size
        self._load = load

    @cached_property
    def outcome(self) -> tuple[Member, ...] | str:
        """The members, or why one of them cannot be read."""
        try:
            return tuple(self._load())
        except GraphError as error:
            return str(error)

    def __getstate__(self) -> dict[str, object]:
        return {"size": self.size, "outcome": self.outcome}


def members(graph: Graph) -> tuple[Member, ...]:
    """In the order of the input. A lone graph is its only member. Raises GraphError."""
    if graph.collection is None:
        return (Member("1", graph),)
    if isinstance(found := graph.collection.outcome, str):
        raise GraphError(found)
    return found
