"""A search in the command's own process."""

import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from maxenum._engine import Checkpoint, Controls, Driver, Estimator, Plan, SearchRequest, prepare
from maxenum._inputs import notes_of_both
from maxenum._outputs import Subject
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.searches.steps import Search, Step, Steps

_STEP_S = 0.1
_ESTIMATE_EVERY_S = 1.0
_EAGER_ESTIMATES = 12
_EAGER_ESTIMATE_S = 0.1
_ESTIMATE_S = 0.02


def search_here(
    graphs: list[GraphFiles],
    request: SearchRequest,
    controls: Controls,
    saved: Checkpoint | None,
    stop: threading.Event,
    tell: Callable[[Iterable[str]], None] | None,
) -> Search:
    """`tell` gets the notes as soon as they are known. Without it, nothing is estimated either."""
    graph, other = graphs[0].read(), graphs[1].read() if graphs[1:] else None
    read = notes_of_both(graph.notes, other.notes if other else ())
    if tell:
        tell(read)
    plan = prepare(graph, request, other, saved)
    if tell:
        tell(note for note in plan.notes if note not in read)

    driver, ranked = Driver(plan, controls), request.top is not None
    return Search(
        _steps(plan, driver, stop, _Forecast(plan) if tell else None),
        Subject(request.property, plan.request.params, plan.element, ranked, graph, other),
        lambda: driver.run.position.tallies.best_so_far(driver.run.finished),
        lambda: plan.memberships(driver.run.position.tallies),
    )


def _steps(
    plan: Plan, driver: Driver, stop: threading.Event, forecast: "_Forecast | None"
) -> Steps:
    step = Step(b"", 0, None)
    while True:
        at, ending = driver.run.position, driver.ending or ("user" if stop.is_set() else None)
        checkpoint = partial(plan.checkpoint, at.tallies, at.cursors)
        yield replace(step, emitted=driver.emitted, checkpoint=checkpoint, ending=ending)
        if ending:
            return
        batch = driver.step("lines", _STEP_S)
        total, notes = forecast.update(driver) if forecast else (None, [])
        step = Step(batch.data, 0, None, total, scores=batch.scores, notes=notes)


class _Forecast:
    """Samples once a second: eagerly at first, and sparingly once there is an estimate."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._estimator = plan, Estimator(plan)
        self._began = time.monotonic()
        self._due_at = self._began + _ESTIMATE_EVERY_S
        self._eager_left = _EAGER_ESTIMATES
        self._total: int | None = None
        self._advised = False

    def update(self, driver: Driver) -> tuple[int | None, list[str]]:
        """The estimated total, and once, if the search will take long, what would shorten it."""
        if time.monotonic() < self._due_at:
            return self._total, []
        self._eager_left -= 1
        eager = self._total is None and self._eager_left >= 0
        seconds = _EAGER_ESTIMATE_S if eager else _ESTIMATE_S
        progress = self._estimator.update(driver.checkpoint(), seconds)
        self._total = progress.estimated_total if progress else None
        now, found = time.monotonic(), driver.emitted - self._plan.tallies.emitted
        self._due_at = now + _ESTIMATE_EVERY_S
        total = self._total or self._estimator.low_total
        if self._advised or not total or not found:
            return self._total, []
        advice = self._plan.advice((total - driver.emitted) * (now - self._began) / found)
        self._advised = advice is not None
        return self._total, [advice] if advice else []
