"""Answers that take a graph or a long checkpoint to make, and so are made in a parser child."""

import json
from dataclasses import dataclass

from maxenum._engine import SearchRequest, Tallies, best_of, parse_checkpoint, prepare
from maxenum._inputs import from_bytes
from maxenum._outputs import Format, Subject, encoder_for, memberships_file
from maxenum_worker.records import Job

_encode = json.JSONEncoder(separators=(",", ":")).encode

Answer = tuple[bytes, float | None]
"""A file, and Johnson's similarity if its first solution matches two graphs."""


@dataclass(frozen=True)
class Searched:
    """A job, with its graphs in their stored form."""

    job: Job
    graph: bytes
    other: bytes | None

    @property
    def size(self) -> int:
        return len(self.graph) + len(self.other or b"")

    def subject(self) -> Subject:
        job, other = self.job, None if self.other is None else from_bytes(self.other)
        ranked = job.top is not None
        return Subject(job.property, job.params, job.element, ranked, from_bytes(self.graph), other)


def best_as(format: str, searched: Searched | None, checkpoint: bytes) -> Answer:
    """Without `searched`, as JSON and with no similarity."""
    best = best_of(parse_checkpoint(checkpoint))
    if searched is None:
        return _encode(best).encode(), None
    subject, solutions = searched.subject(), best["solutions"]
    data = _encode(best).encode()
    if format == "smarts":
        lines = "".join(f"{_encode(solution)}\n" for solution in solutions).encode()
        data = encoder_for("smarts", subject).encode(0, lines)
    return data, subject.similarity(solutions[0]) if solutions else None


def memberships_as(format: str, searched: Searched, checkpoint: bytes, limit: int | None) -> bytes:
    subject, saved = searched.subject(), parse_checkpoint(checkpoint)
    request = SearchRequest(**searched.job.model_dump(include=set(SearchRequest.model_fields)))
    plan = prepare(subject.graph, request, subject.other)
    memberships = plan.memberships(Tallies.of(saved))[:limit]
    if format == "json":
        return _encode({"emitted": saved.emitted, "memberships": memberships}).encode()
    return memberships_file(format, subject.element, memberships)


def solution_as(format: Format, searched: Searched, line: bytes) -> Answer:
    subject = searched.subject()
    return encoder_for(format, subject).encode(0, line), subject.similarity(json.loads(line))
