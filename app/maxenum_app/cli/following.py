"""Follows a search to its end: writes it out, shows its progress, and says why it stopped."""

import json
import sys
from contextlib import closing
from dataclasses import dataclass

import click

from maxenum._outputs import Encoder, encoder_for, memberships_file, readable
from maxenum_app.cli.meter import Meter
from maxenum_app.cli.saving.recorder import Destination, Recorder
from maxenum_app.cli.searches.steps import Search, Step
from maxenum_app.cli.stopping import Stop
from maxenum_app.cli.terminal import print_notes

_STOPPED = {
    "limit": "Reached the limit",
    "time_limit": "Reached the time limit",
    "user": "Stopped",
}
_LONGEST_SHOWN = 2000

_encode = json.JSONEncoder(separators=(",", ":")).encode


@dataclass(frozen=True)
class Wanted:
    """What the user asks of a search, besides or in place of its list."""

    count: bool
    memberships: bool
    largest: bool
    limit: int | None
    quiet: bool

    @property
    def lists(self) -> bool:
        return not self.count and not self.memberships


def follow(search: Search, wanted: Wanted, destination: Destination, stop: Stop) -> Step:
    """Record every step and what the search has to say after them. Returns the last."""
    lists_on_terminal = wanted.lists and not destination.output and sys.stdout.isatty()
    meter = Meter(visible=not wanted.quiet and not lists_on_terminal)
    encoder = encoder_for(destination.format, search.subject) if wanted.lists else Encoder()
    stop.has_work_to_save = True
    with closing(search.steps), Recorder(destination, encoder) as recorder:
        with closing(meter):
            for step in search.steps:
                recorder.record(step)
                if step.notes and not wanted.quiet:
                    meter.close()
                    print_notes(step.notes)
                meter.show(step.emitted, step.estimated_total)
        if wanted.memberships and step.ending != "user":
            element = search.subject.element
            recorder.write(memberships_file(destination.format, element, search.memberships()))
        elif wanted.count and step.ending != "user":
            recorder.write(b"%d\n" % step.emitted)
        if step.ending in ("time_limit", "user") and (search.subject.ranked or wanted.largest):
            _offer_best(search, wanted, recorder)
    return step


def conclude(last: Step, stop: Stop, advice: str, *, quiet: bool) -> None:
    """End the command. Only a finished search, or the number asked for, is a success."""
    if last.ending in _STOPPED and not quiet:
        click.echo(f"{_STOPPED[last.ending]} after {last.emitted:,} solutions. {advice}", err=True)
    if last.ending in ("time_limit", "user"):
        raise click.exceptions.Exit(stop.exit_code)


def _offer_best(search: Search, wanted: Wanted, recorder: Recorder) -> None:
    """The outputs of `largest` add up to its list, so its best so far is kept out of them."""
    best = search.best()
    if best["proven"] or not best["solutions"]:
        return
    lines = [f"{_encode(solution)}\n".encode() for solution in best["solutions"][: wanted.limit]]
    if search.subject.ranked and wanted.lists:
        recorder.list(0, b"".join(lines), best["scores"][: wanted.limit])
        message = f"These are the best {len(lines):,} so far. They are unproven: better may exist."
        click.echo(message, err=True)
    elif not wanted.quiet:
        shown = f": {readable(lines[0]).decode().strip()}" if len(lines[0]) < _LONGEST_SHOWN else ""
        size = len(best["solutions"][0])
        click.echo(f"The best so far, unproven, has size {size:,}{shown}", err=True)
