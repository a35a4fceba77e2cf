"""Follows a search to its end: writes it out, shows its progress, and says why it stopped."""

import signal
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from types import FrameType

import click

from maxenum_app.cli.exits import Exit
from maxenum_app.cli.meter import Meter
from maxenum_app.cli.saving.recorder import Recorder
from maxenum_app.cli.searches.steps import Step, Steps

_STOPPED = {
    "limit": "Reached the limit",
    "time_limit": "Reached the time limit",
    "user": "Stopped",
}


class Stop(threading.Event):
    """Set by Ctrl-C, SIGTERM or SIGHUP. A second signal does not wait for the step to end."""

    exit_code: int = Exit.INCOMPLETE

    @contextmanager
    def on_signals(self) -> Iterator[None]:
        wanted = [signal.SIGINT, signal.SIGTERM]
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # not under nohup
            wanted.append(signal.SIGHUP)
        previous = {number: signal.signal(number, self._handle) for number in wanted}
        try:
            yield
        finally:
            for number, handler in previous.items():
                signal.signal(number, handler)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        if self.is_set():
            raise KeyboardInterrupt
        self.exit_code = 128 + number
        self.set()


def follow(steps: Steps, recorder: Recorder, meter: Meter, stop: Stop) -> Step:
    """Record every step, and return the last."""
    with stop.on_signals(), closing(steps), recorder, closing(meter):
        for step in steps:
            recorder.record(step)
            meter.show(step.emitted, step.estimated_total)
    return step


def conclude(last: Step, stop: Stop, advice: str, *, quiet: bool) -> None:
    """End the command. Only a finished search, or the number asked for, is a success."""
    if last.ending in _STOPPED and not quiet:
        click.echo(f"{_STOPPED[last.ending]} after {last.emitted:,} solutions. {advice}", err=True)
    if last.ending in ("time_limit", "user"):
        raise click.exceptions.Exit(stop.exit_code)
