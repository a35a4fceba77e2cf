"""A search in the command's own process."""

import math
import threading
import time
from typing import Any, Literal

from maxenum._engine import Budget, Checkpoint, Estimator, Plan, Run, parse_request, prepare
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.searches.steps import Controls, Ending, Step, Steps
from maxenum_app.cli.searches.threaded import ThreadedRun

_STEP_S = 0.1
_STEP_BYTES = 1 << 20
_ESTIMATE_EVERY_S = 1.0
_EAGER_ESTIMATES = 12
_EAGER_ESTIMATE_S = 0.1
_ESTIMATE_S = 0.02


def prepare_here(
    graphs: list[GraphFiles], request: dict[str, Any], saved: Checkpoint | None
) -> tuple[Plan, list[str]]:
    """The plan, and the notes on its graphs and request."""
    parsed = parse_request(request)
    graph, *others = [files.read() for files in graphs]
    plan = prepare(graph, parsed, others[0] if others else None, saved)
    notes = [note for each in (graph, *others) for note in each.notes]
    return plan, notes + [note for note in plan.notes if note not in notes]


def search_here(plan: Plan, controls: Controls, stop: threading.Event, *, estimate: bool) -> Steps:
    """Advance until the search finishes, a limit is reached or `stop` is set."""
    run = Run(plan) if controls.workers == 1 else ThreadedRun(plan, controls.workers)
    forecast = _Forecast(plan) if estimate else None
    checkpoint = plan.start
    first = checkpoint.emitted + controls.skip
    last = None if controls.limit is None else first + controls.limit
    seconds_left = controls.time_limit_s or math.inf
    lines, total = b"", None

    def ending() -> Ending | None:
        if run.finished:
            return "finished"
        if checkpoint.emitted == last:
            return "limit"
        if seconds_left <= 0:
            return "time_limit"
        return "user" if stop.is_set() else None

    while True:
        step = Step(lines, checkpoint.emitted, checkpoint.model_dump(mode="json"), total, ending())
        yield step
        if step.ending:
            return

        skipping = checkpoint.emitted < first
        goal = first if skipping else last
        budget = Budget(
            seconds=min(_STEP_S, seconds_left),
            solutions=None if goal is None else goal - checkpoint.emitted,
            bytes=_STEP_BYTES * controls.workers,
        )
        output: Literal["count", "lines"] = "count" if skipping or controls.count_only else "lines"
        began = time.monotonic()
        lines = run.advance(budget, output).data
        seconds_left -= time.monotonic() - began
        checkpoint = run.checkpoint()
        total = forecast.total(checkpoint) if forecast else None


class _Forecast:
    """Samples once a second: eagerly at first, and sparingly once there is an estimate."""

    def __init__(self, plan: Plan) -> None:
        self._estimator = Estimator(plan)
        self._due_at = time.monotonic() + _ESTIMATE_EVERY_S
        self._eager_left = _EAGER_ESTIMATES
        self._total: int | None = None

    def total(self, checkpoint: Checkpoint) -> int | None:
        if time.monotonic() >= self._due_at:
            self._eager_left -= 1
            eager = self._total is None and self._eager_left >= 0
            seconds = _EAGER_ESTIMATE_S if eager else _ESTIMATE_S
            progress = self._estimator.update(checkpoint, seconds)
            self._total = progress.estimated_total if progress else None
            self._due_at = time.monotonic() + _ESTIMATE_EVERY_S
        return self._total
