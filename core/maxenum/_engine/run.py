"""A whole search in one process."""

from collections import Counter
from dataclasses import replace

from maxenum._engine.checkpoint import START, Checkpoint, Largest
from maxenum._engine.plan import Plan
from maxenum._engine.walk import Batch, Budget, Output, Walk


class Run:
    """Walks a checkpoint's cursors in turn, through both passes of `largest`."""

    def __init__(self, plan: Plan, checkpoint: Checkpoint | None = None) -> None:
        start = checkpoint or plan.start
        self._plan = plan
        self._sizes = Counter(start.sizes)
        self._largest = start.largest
        self._waiting = list(start.cursors)
        self._walk: Walk | None = None
        self._start_second_pass()

    @property
    def finished(self) -> bool:
        return self._walk is None and not self._waiting

    def advance(self, budget: Budget, output: Output = "lines") -> Batch:
        if self.finished:
            return Batch(b"", 0, {}, "finished")
        if self._walk is None:
            self._walk = self._plan.walk(self._waiting[0], self._largest)
            del self._waiting[0]
        batch = self._walk.advance(budget, output)
        self._sizes.update(batch.sizes)
        if self._largest and self._largest.pass_ == 1:
            self._largest = Largest(pass_=1, size=batch.best_size)
        if batch.stop != "finished":
            return batch
        self._walk = None
        self._start_second_pass()
        if self.finished:
            return batch
        return replace(batch, stop="solutions" if batch.count == budget.solutions else "time")

    def checkpoint(self) -> Checkpoint:
        current = self._walk and self._walk.cursor()
        return self._plan.start.model_copy(
            update={
                "emitted": self._sizes.total(),
                "sizes": dict(sorted(self._sizes.items())),
                "largest": self._largest,
                "cursors": [current, *self._waiting] if current else list(self._waiting),
            }
        )

    def _start_second_pass(self) -> None:
        largest = self._largest
        if self.finished and largest and largest.pass_ == 1 and largest.size > 0:
            self._largest = Largest(pass_=2, size=largest.size)
            self._waiting = [START]
