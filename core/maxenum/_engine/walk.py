"""Bounded calls on one cursor."""

import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import mul
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from maxenum import _kernel
from maxenum._engine.best import Best, Scored
from maxenum._engine.checkpoint import Cursor, Largest
from maxenum._engine.cursors import AnyCursor, named, numbered, refusing_bad_cursors
from maxenum._engine.known import KnownWalk
from maxenum._engine.selection import Selection
from maxenum._engine.tallies import Tallies, as_rows
from maxenum._properties.base import Search
from maxenum._properties.ground import Ground

Output = Literal["lines", "count", "lists"]
Stop = Literal["finished", "time", "solutions", "bytes"]

_OUTPUTS = {
    "lines": _kernel.Output.LINES,
    "count": _kernel.Output.COUNT,
    "lists": _kernel.Output.ELEMENTS,
}
_SPLIT_SECONDS = 0.05
_MOST = 2**63
_FEW_ELEMENTS = 128  # Not worth making every element's object for.


@dataclass(frozen=True)
class Budget:
    seconds: float = 0.1
    solutions: int | None = None
    bytes: int | None = None
    """The batch ends with the solution that takes it to this size."""
    steps: int = _MOST
    """With 1, a call ends at the next place where the search can stop."""


@dataclass(frozen=True)
class Batch:
    stop: Stop
    tallies: Tallies = field(default_factory=Tallies)
    """What it adds to the search's."""
    data: bytes = b""
    """For the output `lines`: one JSON array a line."""
    scores: Sequence[float] | None = None
    """Under `top`: the score of each solution."""
    _elements: tuple[_kernel.Sink, Ground] | None = None

    @property
    def count(self) -> int:
        return self.tallies.emitted

    @property
    def sizes(self) -> Mapping[int, int]:
        return self.tallies.sizes

    @property
    def lists(self) -> _kernel.SolutionLists | tuple[()]:
        """For the output `lists`: the solutions, in the caller's own objects."""
        if self._elements is None or not self.sizes:
            return ()
        sink, ground = self._elements
        few = sum(map(mul, self.sizes, self.sizes.values())) < _FEW_ELEMENTS
        return sink.lists(ground.object if few else ground.objects)

    def arrays(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For the output `lists`: each solution's size, and all their elements' numbers."""
        if self._elements is None:
            return np.zeros(0, np.int64), np.zeros(0, np.int64)
        sink = self._elements[0]
        return np.diff(sink.starts()).astype(np.int64), sink.elements().view(np.int64)


class Walk:
    def __init__(
        self,
        search: Search,
        selection: Selection,
        filters: _kernel.Filters,
        cursor: AnyCursor,
        tallies: Tallies,
    ) -> None:
        self._search, self._selection, self._filters = search, selection, filters
        self._ground = selection.ground
        self._start = tallies
        self._done = False
        self._ranks: list[float] = []
        self._greedy: list[int] | None = None
        self._learnt: Best | None = None
        self.learn(tallies)
        at_start = not cursor.P and cursor.w is None and not cursor.inner
        self._guessing = at_start and not self._ranks
        with refusing_bad_cursors():
            self._walk = search.walk(numbered(cursor, self._ground))

    def learn(self, tallies: Tallies) -> None:
        """Prune by the best that the whole search has found, if that is the higher bar."""
        best, ranks = tallies.best, []
        if not self._start.ranking or (best and best is self._learnt):
            return
        if best:
            ranks, self._learnt = best.ranks(), best
            self._greedy = best.greedy.numbers(self._ground) if best.greedy else self._greedy
        if tallies.largest and tallies.largest.size:
            ranks = [tallies.largest.size - self._selection.rank_to_score]
        if (len(ranks), ranks[::-1]) > (len(self._ranks), self._ranks[::-1]):
            self._ranks = ranks

    def advance(self, budget: Budget, output: Output = "lines") -> Batch:
        if self._start.ranking:
            return self._rank(budget)
        tallying = self._start.memberships is not None
        kind = _kernel.Output.MEMBERSHIPS if tallying else _OUTPUTS[output]
        most = None if budget.solutions is None else min(budget.solutions, _MOST)
        sink = self._selection.sink(kind, self._filters, solutions=most, bytes=budget.bytes)
        self._run(budget, sink)

        added = Tallies(sink.sizes(), memberships=as_rows(sink.memberships()) if tallying else None)
        stop: Stop = "finished" if self._done else "time"
        if sink.full and not self._done:
            stop = "solutions" if added.emitted == budget.solutions else "bytes"
        scores = None
        if self._start.best and not self._start.largest and isinstance(self._walk, KnownWalk):
            place = self._walk.place
            scores = [one.score for one in self._start.best.kept[place - added.emitted : place]]
        elements = (sink, self._ground) if kind == _kernel.Output.ELEMENTS else None
        return Batch(stop, added, sink.lines(), scores, elements)

    def state(self) -> _kernel.Cursor | None:
        """Where the walk stands, or None once its range is done."""
        return None if self._done else self._walk.cursor()

    def cursor(self) -> Cursor | None:
        """The same, as it is stored."""
        return None if self._done else named(self._walk.cursor(), self._ground)

    def split(self) -> Cursor | None:
        """Give away the far part of the range, if it can be cut from here."""
        if self._done:
            return None
        with refusing_bad_cursors():
            far = self._walk.split(_kernel.Budget(_SPLIT_SECONDS))
        return None if far is None else named(far, self._ground)

    def _run(self, budget: Budget, sink: _kernel.Sink) -> None:
        if not self._done and not sink.full:
            with refusing_bad_cursors():
                self._done = self._walk.advance(_kernel.Budget(budget.seconds, budget.steps), sink)

    def _rank(self, budget: Budget) -> Batch:
        found: list[Scored] = []
        greedy = None
        if self._guessing:
            self._guessing = False
            self._search.greedy(_kernel.Budget(budget.seconds), sink := self._ranking_sink())
            found = self._take(sink, most=1)
            if found and self._filters.keep > 1:
                greedy, self._greedy = found[0], found[0].numbers(self._ground)
        self._run(budget, sink := self._ranking_sink())
        found += self._take(sink)

        stop: Stop = "finished" if self._done else "time"
        if not found:
            return Batch(stop)
        keep, least = self._filters.keep, self._selection.complement
        best = Best(keep, least) + Best(keep, least, tuple(found), greedy)
        size = int(self._ranks[0] + self._selection.rank_to_score)
        largest = Largest(pass_=1, size=size) if self._start.largest else None
        return Batch(stop, Tallies(largest=largest, best=best))

    def _ranking_sink(self) -> _kernel.Sink:
        return self._selection.sink(
            _kernel.Output.BEST, self._filters, known_ranks=self._ranks, greedy=self._greedy
        )

    def _take(self, sink: _kernel.Sink, most: int | None = None) -> list[Scored]:
        new = sorted(sink.best(), key=lambda entry: -entry[0])[:most]
        if new:
            ranks = [*self._ranks, *(rank for rank, _ in new)]
            self._ranks = heapq.nlargest(self._filters.keep, ranks)
        sign = -1 if self._selection.complement else 1
        return [Scored(sign * rank, elements, self._ground) for rank, elements in new]
