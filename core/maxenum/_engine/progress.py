"""How far a search has come, estimated by sampling the ranges that are left.

A probe is Knuth's estimator of a tree's size, with a population in place of one path (stochastic
enumeration). It advances each of its ranges a little, keeps some of them at random with their
weights raised to match, and splits those. The weighted count of what it met is an unbiased
estimate of the solutions left. It needs only `advance` and `split`, so it fits every algorithm.
"""

import math
import random
import statistics
import time
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

from maxenum._engine.checkpoint import Checkpoint, Cursor
from maxenum._engine.plan import Plan
from maxenum._engine.tallies import Tallies
from maxenum._engine.walk import Budget, Walk

_KEPT_RANGES = 24
_TURN = Budget(seconds=0.00005)
_MOST_LEVELS_APART = 20

_MOST_WEIGHT = 1e30
_LARGEST_SOLUTION = 500
_SLOWEST_MEAN_STEP_S = 0.003
_STEPS_TO_JUDGE = 50

_PROBES_TO_WARN = 2
_LEAST_PROBES = 5
_POOLED_PROBES = 500
_ERROR_TO_APPEAR = 0.2
_ERROR_TO_VANISH = 0.3


@dataclass(frozen=True)
class Progress:
    fraction: float
    estimated_total: int


@dataclass(frozen=True)
class _Range:
    walk: Walk
    weight: float
    """How many ranges this one stands for."""
    height: int
    """How far below the top of its range the walk stands. In a large range it stays far down."""


class Estimator:
    """Pools the probes of one search. They run on walks of their own, so the order is untouched."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._totals: deque[float] = deque(maxlen=_POOLED_PROBES)
        self._probe: Generator[None, None, float] | None = None
        self._tolerance = _ERROR_TO_APPEAR
        self._sampled_s = 0.0
        self._steps = 0

    @property
    def totals(self) -> list[float]:
        """What each pooled probe found. Infinity stands for a probe that gave up."""
        return list(self._totals)

    @property
    def low_total(self) -> float | None:
        """A guess that errs low. It comes long before an estimate, and is enough to warn by."""
        if len(self._totals) < _PROBES_TO_WARN and math.inf not in self._totals:
            return None
        return min(statistics.median_low(self._totals), _MOST_WEIGHT)

    def recall(self, totals: Sequence[float], showing: bool) -> None:
        """Take over the pool of a search that moves between processes. A running probe goes on."""
        self._totals = deque(totals, maxlen=_POOLED_PROBES)
        self._tolerance = _ERROR_TO_VANISH if showing else _ERROR_TO_APPEAR

    def update(self, checkpoint: Checkpoint, seconds: float) -> Progress | None:
        """Sample for about `seconds`. None until the probes agree well enough to be believed."""
        if not checkpoint.cursors:
            return Progress(1.0, checkpoint.emitted)
        if self._is_hopeless(checkpoint):
            self._probe = None  # which frees its walks
            return None
        if Tallies.of(checkpoint, memberships=False).ranking:
            return None
        self._sample(checkpoint, seconds)
        total = self._believable_total(checkpoint.emitted)
        self._tolerance = _ERROR_TO_VANISH if total else _ERROR_TO_APPEAR
        return Progress(checkpoint.emitted / total, total) if total else None

    def _is_hopeless(self, checkpoint: Checkpoint) -> bool:
        """Whether probes would only cost time and memory, and delay a pause."""
        sizes = [*checkpoint.sizes, *(len(cursor.P) for cursor in checkpoint.cursors)]
        too_slow = self._sampled_s > _SLOWEST_MEAN_STEP_S * max(self._steps, _STEPS_TO_JUDGE)
        return max(sizes) > _LARGEST_SOLUTION or too_slow or math.inf in self._totals

    def _sample(self, checkpoint: Checkpoint, seconds: float) -> None:
        began = time.thread_time()
        while time.thread_time() < began + seconds:
            self._probe = self._probe or _probe(self._plan, checkpoint)
            self._steps += 1
            try:
                next(self._probe)
            except StopIteration as finished:
                self._totals.append(finished.value)
                self._probe = None
        self._sampled_s += time.thread_time() - began

    def _believable_total(self, emitted: int) -> int | None:
        count = len(self._totals)
        total = sum(self._totals) / max(count, 1)
        if not emitted < total < math.inf:
            return None
        # The further the probes extrapolate, the more of the truth lies in rare large ones, and
        # the more easily a few agree on too little.
        if count < _LEAST_PROBES + max(0, math.log2(total / max(emitted, 1)) - 6):
            return None
        error = math.dist(self._totals, [total] * count) / math.sqrt(count * (count - 1))
        return round(total) if error <= self._tolerance * total else None


def _probe(plan: Plan, checkpoint: Checkpoint) -> Generator[None, None, float]:
    """Yields between short steps, and returns its estimate of the search's total."""
    total, tallies = float(checkpoint.emitted), Tallies.of(checkpoint, memberships=False)
    parts: list[tuple[Walk | Cursor, float]] = [(cursor, 1.0) for cursor in checkpoint.cursors]
    while parts:
        unfinished = []
        for part, weight in parts:
            if weight > _MOST_WEIGHT:
                return math.inf
            walk = plan.walk(part, tallies) if isinstance(part, Cursor) else part
            total += weight * walk.advance(_TURN, "count").count
            if cursor := walk.cursor():
                top = cursor.end.depth if cursor.end else 0
                unfinished.append(_Range(walk, weight, cursor.depth - top))
            yield
        parts = []
        for walk, weight in _thin_out(unfinished):
            parts.append((walk, weight))
            if far := walk.split():
                parts.append((far, weight))
            yield
    return total


def _thin_out(ranges: list[_Range]) -> Iterator[tuple[Walk, float]]:
    """A systematic sample with its new weights, which favours the ranges that look large.

    The guess that a range doubles with each level only lowers the variance. It adds no bias.
    """
    ranges = sorted(ranges, key=lambda each: each.height)
    masses = [
        each.weight * 2.0 ** max(each.height - ranges[-1].height, -_MOST_LEVELS_APART)
        for each in ranges
    ]
    certain_mass = _certain_mass(masses)
    position = random.random()
    for each, mass in zip(ranges, masses, strict=True):
        chance = 1.0 if mass >= certain_mass else mass / certain_mass
        position += chance
        if position >= 1:
            position -= 1
            yield each.walk, each.weight / chance


def _certain_mass(masses: list[float]) -> float:
    """The mass from which a range is always kept, such that the chances add up to _KEPT_RANGES."""
    rest = sorted(masses)
    for places in range(_KEPT_RANGES, 0, -1):
        if len(rest) <= places:
            break
        if rest[-1] * places <= sum(rest):
            return sum(rest) / places
        rest.pop()
    return 0.0
