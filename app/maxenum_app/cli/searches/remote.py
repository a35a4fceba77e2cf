"""A search as a job on a server."""

import json
import threading
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from maxenum._engine import Checkpoint
from maxenum_app.cli.exits import Failure
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.searches.steps import Controls, Ending, Step, Steps, WireCheckpoint
from maxenum_app.client import Batch, Client, Conflict, Job, JobRecord
from maxenum_app.client._files import Files

_encode = json.JSONEncoder(separators=(",", ":")).encode
_AT_REST = ("paused", "finished", "cancelled", "failed")
_OWN_LIMITS: dict[str | None, Ending] = {"limit": "limit", "time_limit": "time_limit"}


def submit(
    client: Client,
    graphs: list[GraphFiles],
    request: dict[str, Any],
    controls: Controls,
    saved: Checkpoint | None,
) -> tuple[Job, list[str]]:
    """The job, and the notes on its graphs and request."""
    graph, *others = [Files(files.paths(), files.options) for files in graphs]
    # A form has one set of read options.
    uploads = [client.upload(o.paths, **o.options) for o in others if o.options != graph.options]
    job = client.submit(
        graph,
        other=next(iter(uploads or others), None),
        checkpoint=saved and saved.model_dump(mode="json"),
        **request,
        **asdict(controls),
    )
    return job, [*job.record.notes, *(note for record in uploads for note in record.notes)]


def watch_job(job: Job, stop: threading.Event, after: int | None) -> Steps:
    """The steps of someone's job, which goes on when `stop` is set."""
    for step in _steps(job, after):
        yield step
        if stop.is_set() and not step.ending:
            yield replace(step, lines=b"", ending="user")
            return


def follow_job(job: Job, stop: threading.Event, *, start: Checkpoint | None, save: bool) -> Steps:
    """The steps of this command's own job, which is paused when the command leaves it."""
    ahead: WireCheckpoint | None = None
    try:
        yield (
            Step(b"", start.emitted, start.model_dump(mode="json")) if start else Step(b"", 0, None)
        )
        for step in _steps(job, None):
            # Only the batches of a one-worker job carry checkpoints. For any other job, fetch one
            # and keep it until the stream has caught up with it.
            if save and step.checkpoint is None:
                is_due = not step.lines and (not ahead or ahead["emitted"] < step.emitted)
                if step.ending or is_due:
                    ahead = job.checkpoint()
                if ahead and (job.record.count_only or ahead["emitted"] == step.emitted):
                    step, ahead = replace(step, emitted=ahead["emitted"], checkpoint=ahead), None
            yield step
            if stop.is_set() and not step.ending:
                _pause(job)
                if step.checkpoint or not save:
                    yield replace(step, lines=b"", ending="user")
                    return
    except GeneratorExit:
        _pause(job)
        raise


def _steps(job: Job, after: int | None) -> Steps:
    emitted = job.record.first if after is None else after
    for event in job.events(after):
        total = job.record.progress.estimated_total if job.record.progress else None
        if isinstance(event, Batch):
            emitted = event.end
            lines = "".join([f"{_encode(solution)}\n" for solution in event.solutions])
            yield Step(lines.encode(), emitted, event.checkpoint, total)
        else:
            yield Step(b"", event.emitted if event.count_only else emitted, None, total)
    if job.record.state == "failed":
        raise Failure(f"Job {job.id} failed: {job.record.error}")
    yield Step(b"", job.record.emitted, None, ending=_ending(job.record))


def _ending(job: JobRecord) -> Ending:
    return "finished" if job.state == "finished" else _OWN_LIMITS.get(job.reason, "user")


def _pause(job: Job) -> None:
    if job.record.state not in _AT_REST:
        with suppress(Conflict):  # it came to rest meanwhile
            job.pause()
