"""How far a search has come, estimated by sampling the ranges that are left.

A probe is Knuth's estimator of a tree's size, with a population in place of one path (stochastic
enumeration). It advances each of its ranges a little, splits it, and thins the parts out at random
while raising the weights of those kept. The weighted count of what it met is an unbiased estimate
of the solutions left. It needs only `advance` and `split`, so it fits every algorithm.
"""

import math
import random
import statistics
import time
from collections import deque
from collections.abc import Generator
from dataclasses import dataclass

from maxenum._search import Budget, Checkpoint, Cursor, Plan, Walk

_POPULATION = 16
_TURN = Budget(seconds=0.0001)
_MIN_PROBES = 5
_MAX_PROBES = 64
_MAX_RELATIVE_ERROR = 0.15


@dataclass(frozen=True)
class Progress:
    fraction: float
    estimated_total: int


class Estimator:
    """Pools the probes of one search. They run on walks of their own, so the order is untouched."""

    def __init__(self, plan: Plan, seed: int | None = None) -> None:
        self._plan = plan
        self._random = random.Random(seed)
        self._totals: deque[float] = deque(maxlen=_MAX_PROBES)
        self._probe: Generator[None, None, float] | None = None

    def update(self, checkpoint: Checkpoint, seconds: float) -> Progress | None:
        """Sample for about `seconds`. None until the probes agree well enough to be believed."""
        if not checkpoint.cursors:
            return Progress(1.0, checkpoint.emitted)
        if checkpoint.largest and checkpoint.largest.pass_ == 1:
            return None
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            self._probe = self._probe or self._run_probe(checkpoint)
            try:
                next(self._probe)
            except StopIteration as finished:
                self._totals.append(finished.value)
                self._probe = None
        return self._judge(checkpoint.emitted)

    def _judge(self, emitted: int) -> Progress | None:
        if len(self._totals) < _MIN_PROBES:
            return None
        total = statistics.fmean(self._totals)
        error = statistics.stdev(self._totals) / math.sqrt(len(self._totals))
        if total <= emitted or error > _MAX_RELATIVE_ERROR * total:
            return None
        return Progress(emitted / total, round(total))

    def _run_probe(self, checkpoint: Checkpoint) -> Generator[None, None, float]:
        """Yields after every turn, and returns its estimate of the search's total."""
        total, weight = float(checkpoint.emitted), 1.0
        ranges: list[Walk | Cursor] = list(checkpoint.cursors)
        while ranges:
            parts: list[Walk | Cursor] = []
            for part in ranges:
                walk = (
                    self._plan.walk(part, checkpoint.largest) if isinstance(part, Cursor) else part
                )
                batch = walk.advance(_TURN, "count")
                total += weight * batch.count
                if batch.stop != "finished":
                    far = walk.split()
                    parts += [walk, far] if far else [walk]
                yield
            stride = max(1.0, len(parts) / _POPULATION)
            offset = self._random.random()
            ranges = [
                parts[int((offset + i) * stride)] for i in range(min(len(parts), _POPULATION))
            ]
            weight *= stride
        return total
