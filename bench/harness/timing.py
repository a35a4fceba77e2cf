"""Time a piece of work, and check that those who did it found the same number of things."""

import gc
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Timing:
    seconds: float
    count: int


class Disagreement(Exception):
    """Counts differ, so the times beside them mean nothing."""


def measure(
    work: Callable[[], int],
    *,
    clock: Callable[[], float] = time.process_time,
    repeats: int = 5,
    patience_s: float = 1.0,
) -> Timing:
    """The best of `repeats` runs, or of as many as start within `patience_s`.

    `work` returns its count. The default clock is this process's CPU time.
    """
    timings: list[Timing] = []
    while len(timings) < repeats and sum(timing.seconds for timing in timings) <= patience_s:
        gc.collect()
        start = clock()
        count = work()
        timings.append(Timing(clock() - start, count))
    agreed_count("repeated runs", *timings)
    return min(timings, key=lambda timing: timing.seconds)


def agreed_count(row: str, *results: Timing | int | None) -> int:
    """The one count of all results. None stands for a peer or an expected count that is absent."""
    counts = [
        result.count if isinstance(result, Timing) else result
        for result in results
        if result is not None
    ]
    if len(set(counts)) != 1:
        raise Disagreement(f"{row}: the counts differ: {counts}")
    return counts[0]
