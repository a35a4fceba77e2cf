"""The progress bar: count, rate and time left, on standard error."""

import sys
import time
from collections import deque
from datetime import timedelta
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

_APPEAR_AFTER_S = 0.3
_REDRAW_EVERY_S = 0.1
_RATE_READINGS = 100
_YEAR_S = 365 * 86400


class Meter:
    """Appears once a search has proved slow, so that a quick one does not even import rich."""

    def __init__(self, *, visible: bool) -> None:
        self.visible = visible and sys.stderr.isatty()
        self._readings: deque[tuple[float, int]] = deque(maxlen=_RATE_READINGS)
        self._bar: Progress | None = None

    def show(self, emitted: int, estimated_total: float | None) -> None:
        now = time.monotonic()
        if not self.visible or (self._readings and now < self._readings[-1][0] + _REDRAW_EVERY_S):
            return
        self._readings.append((now, emitted))
        then, emitted_then = self._readings[0]
        if now - then < _APPEAR_AFTER_S:
            return

        rate = (emitted - emitted_then) / (now - then)
        total = estimated_total if estimated_total and estimated_total > emitted else None
        left = _duration((total - emitted) / rate) if total and rate else "unknown time"
        self._bar = self._bar or _start_bar()
        self._bar.tasks[0].total = total  # update() cannot set it back to unknown
        self._bar.update(
            self._bar.task_ids[0],
            completed=emitted,
            description=f"{emitted:,} solutions  {rate:,.0f}/s  {left} left",
            refresh=True,
        )

    def close(self) -> None:
        """Clear the bar away. `show` brings it back."""
        if self._bar:
            self._bar.stop()
            self._bar = None


def _start_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    bar = Progress(
        BarColumn(bar_width=20),
        TaskProgressColumn(),
        TextColumn("{task.description}"),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=None)
    bar.start()
    return bar


def _duration(seconds: float) -> str:
    if seconds >= 2 * _YEAR_S:
        return f"about {seconds / _YEAR_S:.3g} years"
    return f"about {timedelta(seconds=round(seconds))}"
