"""A search under its controls: the limit, the skip and the time limit."""

import math
import time
from typing import Literal

from maxenum._engine.checkpoint import Checkpoint
from maxenum._engine.options import Controls
from maxenum._engine.plan import Plan
from maxenum._engine.run import Run
from maxenum._engine.walk import Batch, Budget, Output
from maxenum._errors import RequestError

Ending = Literal["finished", "limit", "time_limit"]


class Driver:
    """The limits are positions in the list, so setting `run` back sets them back too."""

    def __init__(self, plan: Plan, controls: Controls) -> None:
        if controls.skip and controls.workers > 1:
            raise RequestError("`skip` needs one worker, since several list in no fixed order.")
        self.run = Run(plan, workers=controls.workers)
        self._controls = controls
        self._first = plan.tallies.emitted + controls.skip
        self._last = None if controls.limit is None else self._first + controls.limit
        self._seconds_left = math.inf if controls.time_limit_s is None else controls.time_limit_s

    @property
    def emitted(self) -> int:
        """The position in the whole list, which counts what was skipped."""
        return self.run.position.tallies.emitted

    @property
    def listed(self) -> int:
        """How many solutions it has given."""
        return max(self.emitted - self._first, 0)

    @property
    def ending(self) -> Ending | None:
        if self.run.finished:
            return "finished"
        if self._last is not None and self.emitted >= self._last:
            return "limit"
        return "time_limit" if self._seconds_left <= 0 else None

    def checkpoint(self) -> Checkpoint:
        return self.run.checkpoint()

    def step(
        self, output: Output, seconds: float, most_bytes: int = 1 << 20, most: int | None = None
    ) -> Batch:
        """One bounded call, while there is no ending. Skipped solutions leave it empty.

        `most` is a wish for a small batch, which threads do not heed.
        """
        emitted = self.emitted
        skipping = emitted < self._first
        goal = self._first if skipping else self._last
        solutions = None if goal is None else goal - emitted
        if most is not None and not skipping and self._controls.workers == 1:
            solutions = min(most, solutions or most)
        budget = Budget(max(min(seconds, self._seconds_left), 0), solutions, most_bytes)
        began = time.monotonic()
        try:
            counting = skipping or self._controls.count_only
            batch = self.run.advance(budget, "count" if counting else output)
        finally:
            self._seconds_left -= time.monotonic() - began
        return Batch(batch.stop) if skipping else batch
