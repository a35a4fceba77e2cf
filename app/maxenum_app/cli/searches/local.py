"""A search in the command's own process."""

import math
import threading
import time
from typing import Any, Literal

from maxenum._progress import Estimator
from maxenum._search import Budget, Checkpoint, Plan, Run, parse_request, prepare
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.searches.steps import Controls, Ending, Step, Steps
from maxenum_app.cli.searches.threaded import ThreadedRun

_STEP_S = 0.1
_STEP_BYTES = 1 << 20
_ESTIMATE_EVERY_S = 1.0
_ESTIMATE_S = 0.03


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
    estimator = Estimator(plan)
    checkpoint = plan.start
    first = checkpoint.emitted + controls.skip
    last = None if controls.limit is None else first + controls.limit
    seconds_left = controls.time_limit_s or math.inf
    estimate_at = time.monotonic() + _ESTIMATE_EVERY_S if estimate else math.inf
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

        if time.monotonic() >= estimate_at:
            progress = estimator.update(checkpoint, _ESTIMATE_S)
            total = progress.estimated_total if progress else None
            estimate_at = time.monotonic() + _ESTIMATE_EVERY_S
