"""One search on several cores. The kernel releases the GIL, so threads are enough."""

import math
import threading
import time
from collections import Counter, deque
from concurrent.futures import ThreadPoolExecutor
from typing import Literal

from maxenum._engine import START, Batch, Budget, Checkpoint, Cursor, Largest, Plan, Walk

Output = Literal["lines", "count"]

_TURN_S = 0.01
"""How long a thread searches before it looks for an idle one to split its range with."""


class ThreadedRun:
    """Like `Run`, but every call of `advance` shares the ranges among threads.

    No thread runs between two calls, so a checkpoint taken there is consistent.
    """

    def __init__(self, plan: Plan, workers: int) -> None:
        self._plan = plan
        self._workers = workers
        self._threads = ThreadPoolExecutor(workers)
        self._ranges: deque[Walk | Cursor] = deque(plan.start.cursors)
        self._sizes = Counter(plan.start.sizes)
        self._emitted = plan.start.emitted
        self._largest = plan.start.largest
        self._follow_largest(0)

    @property
    def finished(self) -> bool:
        return not self._ranges

    def checkpoint(self) -> Checkpoint:
        cursors = [part if isinstance(part, Cursor) else part.cursor() for part in self._ranges]
        return self._plan.start.model_copy(
            update={
                "emitted": self._emitted,
                "sizes": dict(sorted(self._sizes.items())),
                "largest": self._largest,
                "cursors": cursors,
            }
        )

    def advance(self, budget: Budget, output: Output) -> Batch:
        shared = _Round(self._plan, self._largest, self._ranges, self._workers, budget, output)
        for thread in [self._threads.submit(shared.work) for _ in range(self._workers)]:
            thread.result()

        sizes = sum((Counter(batch.sizes) for batch in shared.batches), Counter[int]())
        best_size = max((batch.best_size for batch in shared.batches), default=0)
        self._sizes += sizes
        self._emitted += sizes.total()
        self._follow_largest(best_size)
        return Batch(
            data=b"".join(batch.data for batch in shared.batches),
            count=sizes.total(),
            sizes=sizes,
            best_size=best_size,
            stop="finished" if self.finished else shared.spent() or "time",
        )

    def _follow_largest(self, best_size: int) -> None:
        """Keep the best size of the first pass, and start the second once every range is done."""
        if self._largest is None or self._largest.pass_ == 2:
            return
        self._largest = Largest(pass_=1, size=max(self._largest.size, best_size))
        if not self._ranges and self._largest.size:
            self._largest = Largest(pass_=2, size=self._largest.size)
            self._ranges.append(START)


class _Round:
    """What the threads share while they spend one budget."""

    def __init__(
        self,
        plan: Plan,
        largest: Largest | None,
        ranges: deque[Walk | Cursor],
        workers: int,
        budget: Budget,
        output: Output,
    ) -> None:
        self.batches: list[Batch] = []
        self._plan = plan
        self._largest = largest
        self._ranges = ranges
        self._workers = workers
        self._output = output
        self._deadline = time.monotonic() + budget.seconds
        self._turn_bytes = budget.bytes and math.ceil(budget.bytes / (4 * workers))
        self._bytes_left = budget.bytes or math.inf
        self._unreserved = budget.solutions
        self._busy = 0
        self._changed = threading.Condition()

    def spent(self) -> Literal["solutions", "bytes", "time"] | None:
        if self._unreserved == 0:
            return "solutions"
        if self._bytes_left <= 0:
            return "bytes"
        return "time" if self.batches and time.monotonic() >= self._deadline else None

    def work(self) -> None:
        while taken := self._take():
            try:
                self._take_turn(*taken)
            finally:
                with self._changed:
                    self._busy -= 1
                    self._changed.notify_all()

    def _take(self) -> tuple[Walk | Cursor, int | None] | None:
        """A range, and a share of the limit: reserved first, since a batch cannot be cut."""
        with self._changed:
            self._changed.wait_for(lambda: self._ranges or not self._busy)
            if not self._ranges or self.spent():
                return None
            share = None
            if self._unreserved is not None:
                share = math.ceil(self._unreserved / self._workers)
                self._unreserved -= share
            self._busy += 1
            return self._ranges.popleft(), share

    def _take_turn(self, part: Walk | Cursor, share: int | None) -> None:
        walk = self._plan.walk(part, self._largest) if isinstance(part, Cursor) else part
        batch = walk.advance(Budget(_TURN_S, share, self._turn_bytes), self._output)
        left: list[Walk | Cursor] = [] if batch.stop == "finished" else [walk]
        one_is_idle = self._busy + len(self._ranges) < self._workers
        if left and one_is_idle and (far := walk.split()):
            left.insert(0, far)
        with self._changed:
            self.batches.append(batch)
            self._bytes_left -= len(batch.data)
            if self._unreserved is not None and share is not None:
                self._unreserved += share - batch.count
            self._ranges.extendleft(left)
