"""The iterator that the library returns."""

import math
import time
from collections.abc import Iterator
from numbers import Integral, Real
from operator import length_hint
from typing import Any

from maxenum._engine import Batch, Budget, Checkpoint, Plan, Run
from maxenum._engine.walk import Output
from maxenum._errors import RequestError

# Short calls let Ctrl-C through. Small batches stay in the cache and out of the collector's way.
_CALL_SECONDS = 0.05
_MOST_SOLUTIONS = 4096
_MOST_BYTES = 256 * 1024


class Solutions(Iterator[list[Any]]):
    """A lazy iterator over the solutions of one search, which can be saved at any point."""

    def __init__(
        self, plan: Plan, limit: int | None = None, skip: int = 0, time_limit_s: float | None = None
    ) -> None:
        _check("limit", 0 if limit is None else limit, Integral)
        _check("skip", skip, Integral)
        _check("time_limit_s", 0 if time_limit_s is None else time_limit_s, Real)
        self._plan = plan
        self._run = Run(plan)
        self._to_skip = int(skip)
        self._to_list = None if limit is None else int(limit)
        self._seconds_left = math.inf if time_limit_s is None else float(time_limit_s)
        self._batch_size = 1
        self._waiting: Iterator[list[Any]] = iter(())
        # The run is ahead by the solutions in `_waiting`. `_behind` catches up when asked to.
        self._behind: Checkpoint | Run = plan.start
        self._behind_by = 0

    def __next__(self) -> list[Any]:
        for solution in self._waiting:
            return solution
        while batch := self._advance("lists", self._batch_size):
            if batch.lists:
                self._batch_size = min(2 * self._batch_size, _MOST_SOLUTIONS)
                self._waiting = iter(batch.lists)
                self._behind_by = batch.count
                return next(self._waiting)
        raise StopIteration

    @property
    def algorithm(self) -> str:
        """The algorithm and its version, as checkpoints name it."""
        return self._plan.algorithm

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks on the graphs and the request, such as loops that were dropped."""
        return self._plan.notes

    @property
    def finished(self) -> bool:
        """Whether the list is known to be complete, and not just stopped by a limit."""
        return self._run.finished and length_hint(self._waiting) == 0

    def checkpoint(self) -> dict[str, Any]:
        """The state after the last solution yielded, as a JSON object."""
        waiting = length_hint(self._waiting)
        if waiting == 0:
            return self._run.checkpoint().model_dump(mode="json")
        if isinstance(self._behind, Checkpoint):
            self._behind = Run(self._plan, self._behind)
        while self._behind_by > waiting:
            budget = Budget(_CALL_SECONDS, solutions=self._behind_by - waiting)
            self._behind_by -= self._behind.advance(budget, "count").count
        return self._behind.checkpoint().model_dump(mode="json")

    def _count(self) -> int:
        total = 0
        while batch := self._advance("count", None):
            total += batch.count
        return total

    def _advance(self, output: Output, most: int | None) -> Batch | None:
        while self._to_skip and (skipped := self._call("count", self._to_skip)):
            self._to_skip -= skipped.count
        if self._to_list is None:
            return self._call(output, most)
        batch = self._call(output, min(self._to_list, most or self._to_list))
        self._to_list -= batch.count if batch else 0
        return batch

    def _call(self, output: Output, most: int | None) -> Batch | None:
        if self._run.finished or self._seconds_left <= 0 or most == 0:
            return None
        self._behind = before = self._run.checkpoint()
        budget = Budget(min(_CALL_SECONDS, self._seconds_left), most, _MOST_BYTES)
        began = time.monotonic()
        try:
            return self._run.advance(budget, output)
        except BaseException:
            # Ctrl-C, or an error in the user's predicate, takes the batch with it.
            self._run = Run(self._plan, before)
            raise
        finally:
            self._seconds_left -= time.monotonic() - began


def _check(name: str, value: Any, kind: type[Any]) -> None:
    if not isinstance(value, kind) or not value >= 0:
        wanted = "a number" if kind is Real else "a whole number"
        raise RequestError(f"{name} must be {wanted}, 0 or more, not {value!r}.")
