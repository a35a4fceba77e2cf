"""What a slice finds between two commits: one batch for Redis, or many for a segment."""

import time
from collections.abc import Callable

from maxenum._engine import Budget, Cursor, Plan, Tallies, Walk
from maxenum_worker.kept.segments import SegmentWriter
from maxenum_worker.slices.orders import Orders, Step

_SLOW_BYTES_PER_S = 300_000
_GATHER_S = 0.5
_LOOK_UP_S = 0.1


class Gatherer:
    """With `total`, the job's tallies so far, each batch gets the checkpoint that follows it."""

    def __init__(self, plan: Plan, walk: Walk, total: Tallies | None) -> None:
        self._plan, self._walk, self._total = plan, walk, total
        self._stop: str | None
        self._added: Tallies
        self._begin()

    def is_full(self, orders: Orders) -> bool:
        """Whether what was found should be committed before any more is."""
        if self._stop in ("finished", "solutions"):
            return True
        if orders.seconds is not None and self.seconds >= max(orders.seconds, 1e-9):
            return True
        return bool(self._text_bytes) and self._text_bytes + orders.bytes > orders.segment_bytes

    @property
    def is_fast(self) -> bool:
        return self._text_bytes > _SLOW_BYTES_PER_S * self.seconds

    def gather(self, orders: Orders, seconds: float, is_needed: Callable[[], bool]) -> None:
        """Search for `seconds`. Fast output goes on to fill a segment, unless `is_needed`."""
        look_up_at = _LOOK_UP_S
        while not self.is_full(orders):
            if self._stop and self.seconds >= seconds:
                if not self.is_fast or orders.split or self.seconds >= _GATHER_S:
                    return
                if self.seconds >= look_up_at:
                    if is_needed():
                        return
                    look_up_at = self.seconds + _LOOK_UP_S
            elif self._text_bytes and not self.is_fast:
                return
            self.advance(orders, seconds)

    def advance(self, orders: Orders, seconds: float) -> None:
        if orders.seconds is not None:
            seconds = min(seconds, orders.seconds - self.seconds)
        left = None if orders.solutions is None else orders.solutions - self._added.emitted
        budget = Budget(seconds, 1 if orders.awaited and orders.store else left, orders.bytes)
        started_at = time.perf_counter()
        batch = self._walk.advance(budget, "lines" if orders.store else "count")
        self._stop = batch.stop
        self._added += batch.tallies
        if self._total:
            self._total += batch.tallies
        if batch.data:
            self._keep(batch.count, batch.data)
        self.seconds += time.perf_counter() - started_at

    def take(self, split: bool = False) -> Step:
        far: Cursor | None = None
        if split:
            started_at = time.perf_counter()
            far = self._walk.split()
            self.seconds += time.perf_counter() - started_at
        _, lines, following = self._only or (0, b"", b"")
        cursor = self._walk.cursor()
        step = Step(self._added, self.seconds, cursor, far, lines, following, self._segment)
        self._begin()
        return step

    def _begin(self) -> None:
        self.seconds = 0.0
        self._stop = None
        self._added = Tallies()
        self._only: tuple[int, bytes, bytes] | None = None
        self._segment: SegmentWriter | None = None
        self._text_bytes = 0

    def _keep(self, count: int, lines: bytes) -> None:
        following = b""
        if self._total:
            state = self._walk.state()
            checkpoint = self._plan.checkpoint(self._total, [] if state is None else [state])
            following = checkpoint.model_dump_json().encode()
        if self._only:
            self._segment = SegmentWriter()
            self._segment.add(*self._only)
        self._only = None if self._segment else (count, lines, following)
        if self._segment:
            self._segment.add(count, lines, following)
        self._text_bytes += len(lines)
