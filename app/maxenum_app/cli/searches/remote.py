"""A search as a job on a server."""

import json
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

from maxenum._engine import Checkpoint, Controls, SearchRequest, parse_checkpoint
from maxenum._inputs import build_graph, notes_of_both
from maxenum._outputs import Format, Subject, needs_graphs
from maxenum_app.cli.exits import Failure
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.searches.steps import Ending, Search, Step, Steps
from maxenum_app.client import Batch, Client, Conflict, Job, JobRecord
from maxenum_app.client._files import Files
from maxenum_app.client._records import AT_REST

_encode = json.JSONEncoder(separators=(",", ":")).encode
_OWN_LIMITS: dict[str | None, Ending] = {"limit": "limit", "time_limit": "time_limit"}


def submit(
    client: Client,
    graphs: list[GraphFiles],
    request: SearchRequest,
    controls: Controls,
    saved: Checkpoint | None,
    tell: Callable[[Iterable[str]], None] | None,
) -> Job:
    graph, *others = [Files(files.paths, files.options) for files in graphs]
    # A form has one set of read options, and one file of nodes.
    apart = [o for o in others if o.options != graph.options or "nodes" in o.options]
    uploads = [client.upload(o.paths, **o.options) for o in apart]
    job = client.submit(
        graph,
        other=next(iter(uploads or others), None),
        checkpoint=saved and saved.model_dump(mode="json"),
        **request.model_dump(exclude_defaults=True),
        **controls.model_dump(exclude_defaults=True),
    )
    if tell:
        notes = notes_of_both(job.notes, uploads[0].notes if uploads else ())
        tell([*dict.fromkeys(notes), f"This is job {job.id}."])
    return job


def search_there(
    job: Job,
    graphs: list[GraphFiles],
    format: Format,
    stop: threading.Event,
    start: Checkpoint | None,
    *,
    save: bool,
) -> Search:
    """This command's own job, which is paused when the command leaves it."""
    search = _as_search(job, _follow(job, stop, start, save))
    if job.record.count_only or not needs_graphs(format, job.record.element):
        return search
    graph, *others = [files.read() for files in graphs]
    subject = replace(search.subject, graph=graph, other=others[0] if others else None)
    return replace(search, subject=subject)


def watch(job: Job, stop: threading.Event, after: int | None) -> Search:
    """Someone's job, which goes on when `stop` is set."""

    def steps() -> Steps:
        for step in _steps(job, after):
            yield step
            if stop.is_set() and not step.ending:
                yield replace(step, lines=b"", notes=(), ending="user")
                return

    return _as_search(job, steps())


def _as_search(job: Job, steps: Steps) -> Search:
    record = job.record
    ranked, no_graph = record.top is not None, build_graph([], [])
    subject = Subject(record.property, record.params, record.element, ranked, no_graph, None)
    return Search(
        steps,
        subject,
        job.best,
        lambda: [(one, *tally) for one, tally in job.memberships().items()],
    )


def _follow(job: Job, stop: threading.Event, start: Checkpoint | None, save: bool) -> Steps:
    ahead: Checkpoint | None = None
    try:
        yield Step(b"", start.emitted, start.model_copy) if start else Step(b"", 0, None)
        for step in _steps(job, None):
            # Only the batches of a one-worker job carry checkpoints. For any other job, fetch one
            # and keep it until the stream has caught up with it.
            if save and step.checkpoint is None:
                is_due = not step.lines and (not ahead or ahead.emitted < step.emitted)
                if step.ending or is_due:
                    ahead = parse_checkpoint(job.checkpoint())
                if ahead and (job.record.count_only or ahead.emitted == step.emitted):
                    step = replace(step, emitted=ahead.emitted, checkpoint=ahead.model_copy)
                    ahead = None
            yield step
            if stop.is_set() and not step.ending:
                _pause(job)
                if step.checkpoint or not save:
                    yield replace(step, lines=b"", notes=(), ending="user")
                    return
    except GeneratorExit:
        _pause(job)
        raise


def _steps(job: Job, after: int | None) -> Steps:
    emitted = job.record.first if after is None else after
    told = set(job.record.notes)
    scores = cache(lambda: list[float](job.best()["scores"] if job.record.top else ()))
    for event in job.events(after):
        total = job.record.progress.estimated_total if job.record.progress else None
        if isinstance(event, Batch):
            emitted = event.end
            lines = "".join([f"{_encode(solution)}\n" for solution in event.solutions])
            checkpoint = partial(parse_checkpoint, event.checkpoint) if event.checkpoint else None
            own = scores()[event.first : event.end] or None
            yield Step(lines.encode(), emitted, checkpoint, total, scores=own)
        else:
            notes = list(_news(event, told))
            yield Step(
                b"", event.emitted if event.count_only else emitted, None, total, notes=notes
            )
    if job.record.state == "failed":
        raise Failure(f"Job {job.id} failed: {job.record.error}")
    yield Step(b"", job.record.emitted, None, ending=_ending(job.record))


def _news(job: JobRecord, told: set[str]) -> Iterator[str]:
    """Advice and remedies, each once, though their figures change."""
    for note in [*job.notes, job.remedy] if job.reason and job.remedy else job.notes:
        if note not in told and (opening := note[:24]) not in told:
            told.add(opening)
            yield note


def _ending(job: JobRecord) -> Ending:
    return "finished" if job.state == "finished" else _OWN_LIMITS.get(job.reason, "user")


def _pause(job: Job) -> None:
    if job.record.state not in AT_REST:
        with suppress(Conflict):  # it came to rest meanwhile
            job.pause()
