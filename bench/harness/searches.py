"""Time maxenum's counts, and hold `auto` against the other algorithms."""

import statistics
from collections.abc import Sequence
from typing import Any

import maxenum
from bench.harness.timing import Timing, agreed_count, measure


def time_count(graph: maxenum.Graph, property: str, **options: Any) -> Timing:
    """From the graph in memory to the count: the search's own set-up is included."""
    return measure(lambda: maxenum.count(graph, property, **options))


def auto_over_best(auto: Timing, graph: maxenum.Graph, property: str, **options: Any) -> float:
    """How many times as long `auto` takes as the best algorithm. A slow one is not waited for."""
    taken = maxenum.maximal(graph, property, **options).algorithm.partition("/")[0]
    best = auto.seconds
    for algorithm in sorted({"branch", "reverse", "reverse_basic"} - {taken}):
        try:
            other = time_count(
                graph, property, algorithm=algorithm, time_limit_s=2 * auto.seconds, **options
            )
        except (TimeoutError, maxenum.RequestError):
            continue
        agreed_count(f"{property} by {algorithm}", auto, other)
        best = min(best, other.seconds)
    return auto.seconds / best


def speed_up(ours: Timing, *peers: Timing | None) -> float | None:
    """Over the fastest of the peers that ran."""
    seconds = [peer.seconds for peer in peers if peer]
    return min(seconds) / ours.seconds if seconds else None


def mean(ratios: Sequence[float | None]) -> float | None:
    """The geometric mean of those that were measured."""
    measured = [ratio for ratio in ratios if ratio is not None]
    return statistics.geometric_mean(measured) if measured else None


def least(ratios: Sequence[float | None]) -> float | None:
    return min((ratio for ratio in ratios if ratio is not None), default=None)
