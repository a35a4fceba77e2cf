"""A search whose solutions are known: the kept ones of `top`, or the whole as a complement."""

from collections.abc import Callable
from dataclasses import dataclass

from maxenum import _kernel


@dataclass(frozen=True)
class KnownSearch:
    count: int
    offer: Callable[[int, _kernel.Sink], None]
    """Gives the sink the solution at a place."""

    def walk(self, cursor: _kernel.Cursor) -> "KnownWalk":
        self.audit(cursor)
        return KnownWalk(self, cursor.inner[0] if cursor.inner else 0)

    def audit(self, cursor: _kernel.Cursor) -> None:
        inside = len(cursor.inner) <= 1 and all(place < self.count for place in cursor.inner)
        if cursor.P or cursor.w is not None or cursor.end or not inside:
            raise _kernel.BadCursor("it is no place among the solutions that are being listed")

    def greedy(self, budget: _kernel.Budget, sink: _kernel.Sink) -> None:
        """There is nothing to guess."""


@dataclass
class KnownWalk:
    search: KnownSearch
    place: int

    def advance(self, budget: _kernel.Budget, sink: _kernel.Sink) -> bool:
        while self.place < self.search.count and not sink.full:
            self.search.offer(self.place, sink)
            self.place += 1
            if budget.spent(4096):
                break
        return self.place == self.search.count

    def cursor(self) -> _kernel.Cursor:
        return _kernel.Cursor([], None, None, None, 0, [self.place], None)

    def split(self, budget: _kernel.Budget) -> None:
        """Their order is part of the answer."""
