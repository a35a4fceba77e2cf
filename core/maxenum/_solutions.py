"""The iterator that the library returns."""

from collections.abc import Hashable, Iterator
from operator import length_hint
from typing import Any, NamedTuple

from maxenum._engine import Batch, Budget, Controls, Driver, Plan, Run
from maxenum._engine.run import Position
from maxenum._engine.walk import Output
from maxenum._outputs import Layout, Rows, arrow_table, to_pandas

# Short calls let Ctrl-C through. Small batches stay in the cache and out of the collector's way.
_CALL_SECONDS = 0.05
_CALL_SECONDS_AFTER_INTERRUPT = 0.0002
_MOST_SOLUTIONS = 4096
_MOST_BYTES = 256 * 1024
_TABLE_BYTES = 1 << 20


class _Held(NamedTuple):
    """The batch that is being yielded, and the search before and after it."""

    waiting: Iterator[list[Any]]
    before: Position
    after: Position


class Solutions(Iterator[list[Any]]):
    """A lazy iterator over the solutions of one search, which can be saved at any point."""

    def __init__(self, plan: Plan, controls: Controls) -> None:
        self._plan = plan
        self._driver = Driver(plan, controls)
        self._pace = (plan.top or 1, _CALL_SECONDS)
        self._replay: tuple[_Held, Run] | None = None
        # All the state is in `_held`, and one assignment changes it. So an interrupt at any
        # instant leaves the iterator before a batch or after it.
        self._held = _at(self._driver.run.position)

    def __next__(self) -> list[Any]:
        # Python handles signals after a call, so `return next(...)` could lose its solution.
        for solution in self._held.waiting:
            return solution
        while batch := self._step("lists", _MOST_BYTES, paced=True):
            run = self._driver.run
            self._held = _Held(iter(batch.lists), run.before, run.position)
            for solution in self._held.waiting:
                return solution
        raise StopIteration

    @property
    def algorithm(self) -> str:
        """The algorithm and its version, as checkpoints name it."""
        return self._plan.algorithm

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks on the graphs and the request, such as loops that were dropped."""
        return self._plan.notes_with_graphs

    @property
    def finished(self) -> bool:
        """Whether the list is known to be complete, and not just stopped by a limit."""
        return not self._held.after.cursors and length_hint(self._held.waiting) == 0

    def checkpoint(self) -> dict[str, Any]:
        """The state after the last solution yielded, as a JSON object."""
        position = self._position()
        return self._plan.checkpoint(position.tallies, position.cursors).model_dump(mode="json")

    def best(self) -> dict[str, Any]:
        """Under `top` or `largest`, the best so far: `{solutions, scores, proven}`."""
        position = self._held.after
        return position.tallies.best_so_far(finished=not position.cursors)

    def memberships(self) -> dict[Hashable, tuple[int, int]]:
        """Under `memberships`, each element's count and largest size so far."""
        rows = self._plan.memberships(self._held.after.tallies, own=True)
        return {element: (count, largest) for element, count, largest in rows}

    def to_pandas(self) -> Any:
        """The solutions not yet yielded, as a DataFrame with a row for each element of each."""
        start = _at(self._position())
        try:
            return to_pandas(self._layout(), self._rows())
        except BaseException:
            self._held = start
            raise

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """The same table for `pyarrow.table`, Polars or DuckDB, found as they read it."""
        return arrow_table(self._layout(), self._rows()).__arrow_c_stream__(requested_schema)

    def _count(self) -> int:
        while self._step("count", _MOST_BYTES):
            self._held = _at(self._driver.run.position)
        return self._driver.listed

    def _layout(self) -> Layout:
        plan, ranked = self._plan, self._plan.top is not None
        if not hasattr(plan.bound, "graph"):
            objects = [plan.ground.object(number) for number in range(plan.ground.size)]
            return Layout.of_objects(objects, ranked=ranked)
        return Layout.of(plan.element, plan.graph, plan.other, ranked=ranked)

    def _rows(self) -> Iterator[Rows]:
        while True:
            self._held = _at(self._position())
            if (batch := self._step("lists", _TABLE_BYTES)) is None:
                return
            sizes, numbers = batch.arrays()
            first = self._driver.emitted - batch.count
            self._held = _at(self._driver.run.position)
            if len(sizes):
                yield Rows(first, sizes, self._plan.ground.nodes(numbers), batch.scores)

    def _step(self, output: Output, most_bytes: int, paced: bool = False) -> Batch | None:
        self._driver.run.position = self._held.after
        if self._driver.ending:
            return None
        # An interrupt wastes the call, so the next must be short enough to end before another.
        (size, seconds), self._pace = self._pace, (1, _CALL_SECONDS_AFTER_INTERRUPT)
        batch = self._driver.step(output, seconds, most_bytes, size if paced else None)
        size = min(2 * size, _MOST_SOLUTIONS) if batch.count else size
        self._pace = (size, min(2 * seconds, _CALL_SECONDS))
        return batch

    def _position(self) -> Position:
        """After the last solution yielded. Inside a batch, its start is searched again."""
        held = self._held
        if not (waiting := length_hint(held.waiting)):
            return held.after
        if self._replay is None or self._replay[0] is not held:
            run = Run(self._plan)
            run.position = held.before
            self._replay = held, run
        run, goal = self._replay[1], held.after.tallies.emitted - waiting
        while behind := goal - run.position.tallies.emitted:
            run.advance(Budget(_CALL_SECONDS, solutions=behind), "count")
        return run.position


def _at(position: Position) -> _Held:
    return _Held(iter(()), position, position)
