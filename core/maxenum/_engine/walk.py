"""Bounded calls on one cursor."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal

from maxenum import _kernel
from maxenum._engine.checkpoint import Cursor, RangeEnd
from maxenum._errors import CheckpointError, RequestError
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
    data: bytes
    """For the output `lines`: one JSON array a line."""
    count: int
    sizes: Mapping[int, int]
    stop: Stop
    best_size: int = 0
    """In the first pass of `largest`: the greatest size that this walk knows of."""
    lists: _kernel.SolutionLists | tuple[()] = ()
    """For the output `lists`: the solutions, in the caller's own objects."""


@dataclass(frozen=True)
class Selection:
    """Which solutions a walk keeps."""

    filters: _kernel.Filters
    max_size: int | None
    best_size: int | None = None
    """Set for the first pass of `largest`, which keeps none."""


class Walk:
    def __init__(
        self, search: Search, ground: Ground, selection: Selection, cursor: Cursor
    ) -> None:
        self._ground = ground
        self._selection = selection
        self._best_size = selection.best_size
        self._done = False
        with refusing_bad_cursors():
            self._walk = search.walk(numbered(cursor, ground))

    def advance(self, budget: Budget, output: Output = "lines") -> Batch:
        sink = self._sink(budget, output)
        if not self._done and not sink.full:
            with refusing_bad_cursors():
                self._done = self._walk.advance(_kernel.Budget(budget.seconds, budget.steps), sink)
        if self._best_size is not None:
            self._best_size = max(self._best_size, sink.best_size)
        sizes = sink.sizes()
        count = sum(sizes.values())
        stop: Stop = "time"
        if self._done:
            stop = "finished"
        elif sink.full:
            stop = "solutions" if count == budget.solutions else "bytes"
        lists = sink.lists(self._ground.objects) if output == "lists" else ()
        return Batch(sink.lines(), count, sizes, stop, self._best_size or 0, lists)

    def cursor(self) -> Cursor | None:
        """Where the walk stands, or None once its range is done."""
        return None if self._done else _named(self._walk.cursor(), self._ground)

    def split(self) -> Cursor | None:
        """Give away the far part of the range, if it can be cut from here."""
        if self._done:
            return None
        with refusing_bad_cursors():
            far = self._walk.split(_kernel.Budget(_SPLIT_SECONDS))
        return None if far is None else _named(far, self._ground)

    def _sink(self, budget: Budget, output: Output) -> _kernel.Sink:
        filters, max_size = self._selection.filters, self._selection.max_size
        if self._best_size is not None:
            min_size = max(filters.min_size, self._best_size + 1)
            return _kernel.Sink(
                _kernel.Output.BEST_SIZE, None, filters, min_size, max_size, None, None
            )
        return _kernel.Sink(
            _OUTPUTS[output],
            self._ground.spelling if output == "lines" else None,
            filters,
            filters.min_size,
            max_size,
            None if budget.solutions is None else min(budget.solutions, _MOST),
            budget.bytes,
        )


@contextmanager
def refusing_bad_cursors() -> Iterator[None]:
    try:
        yield
    except _kernel.BadCursor as error:
        raise CheckpointError(
            f"The checkpoint's tuple is not a state of this search: {error}. "
            "Hand a checkpoint back as it was given."
        ) from None


def numbered(cursor: Cursor, ground: Ground) -> _kernel.Cursor:
    def number(name: object) -> int:
        try:
            return ground.number(name)
        except RequestError as error:
            raise _kernel.BadCursor(str(error)) from None

    end = _kernel.RangeEnd(cursor.end.depth, number(cursor.end.w)) if cursor.end else None
    return _kernel.Cursor(
        [number(name) for name in cursor.P],
        None if cursor.w is None else number(cursor.w),
        _each(number, cursor.R),
        _each(number, cursor.S),
        cursor.depth,
        cursor.inner,
        end,
    )


def _named(cursor: _kernel.Cursor, ground: Ground) -> Cursor:
    end = RangeEnd(depth=cursor.end.depth, w=ground.name(cursor.end.w)) if cursor.end else None
    return Cursor(
        P=ground.names(cursor.P),
        w=None if cursor.w is None else ground.name(cursor.w),
        R=None if cursor.R is None else ground.names(cursor.R),
        S=None if cursor.S is None else ground.names(cursor.S),
        depth=cursor.depth,
        inner=cursor.inner,
        end=end,
    )


def _each(convert: Callable[[Any], Any], items: Sequence[Any] | None) -> list[Any] | None:
    return None if items is None else [convert(item) for item in items]
