"""/v1/jobs/{id}/events: server-sent events, put together from bytes that are never parsed."""

import json
from collections.abc import AsyncGenerator
from contextlib import aclosing
from typing import Annotated

from fastapi import APIRouter, Header, Query, Response

from maxenum_app.api.dependencies import JobId, Owner, Service
from maxenum_app.api.openapi import problems
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job, Solutions
from maxenum_worker.store import Store

router = APIRouter(tags=["results"])

_END = ".end"
_EVENT_ID = r"^([0-9]{1,16}(\.end)?)?$"
_MEDIA_TYPE = "text/event-stream"
_EVENT_SCHEMA = {
    "type": "object",
    "required": ["id", "event", "data"],
    "properties": {
        "id": {"type": "string", "pattern": _EVENT_ID},
        "event": {"enum": ["solutions", "progress", "end"]},
        "data": {"type": "string", "contentMediaType": "application/json"},
    },
}

After = Annotated[
    str, Query(pattern=_EVENT_ID, description="Continue with this solution, counted from 0.")
]
LastEventId = Annotated[
    str, Header(alias="Last-Event-ID", pattern=_EVENT_ID, description="Wins over `after`.")
]
WithSolutions = Annotated[bool, Query(description="False sends only `progress` and `end`.")]


@router.get(
    "/jobs/{job_id}/events",
    response_class=Response,
    responses={
        200: {
            "description": "`solutions` events hold `{first, solutions, checkpoint}`. `progress`, "
            "about once a second, and `end`, when the job rests, hold the job.",
            "content": {_MEDIA_TYPE: {"schema": _EVENT_SCHEMA}},
        },
        204: {"description": "The client has seen the `end`, and the job has not moved since."},
        **problems("not_found", "gone", "too_many", "unavailable"),
    },
)
async def stream_events(
    service: Service,
    owner: Owner,
    job_id: JobId,
    after: After = "",
    solutions: WithSolutions = True,
    last_event_id: LastEventId = "",
) -> Response:
    """Follow a job. A stream that closes without `end` wants a reconnect."""
    event_id = last_event_id or after
    position = int(event_id.removesuffix(_END)) if event_id else None
    if event_id.endswith(_END):
        job = await service.store.jobs.get(owner, job_id)
        if job.at_rest() and job.emitted == position:
            return Response(status_code=204, headers={"Cache-Control": "no-store"})
    events = _events(service.store, owner, job_id, position, solutions)
    headers = {"Content-Type": f"{_MEDIA_TYPE}; charset=utf-8"}
    return Stream(events, service.streams, owner, headers, marks_its_end=True)


async def _events(
    store: Store, owner: str, job_id: str, after: int | None, solutions: bool
) -> AsyncGenerator[bytes]:
    async with aclosing(await store.results.follow(owner, job_id, after, solutions)) as stream:
        yield b""
        try:
            async for item in stream:
                if isinstance(item, Solutions):
                    yield _solutions_event(item)
                else:
                    yield _job_event(item, stream.position)
        except StoreError as error:
            # The reconnect gets the same error, as a status.
            raise Abort from error


def _solutions_event(batch: Solutions) -> bytes:
    return b'id: %d\nevent: solutions\ndata: {"first":%d,"solutions":%b,"checkpoint":%b}\n\n' % (
        batch.end,
        batch.first,
        batch.json_array(),
        _in_ascii(batch.checkpoint or b"null"),
    )


def _job_event(job: Job, position: int) -> bytes:
    """Some clients forget the last id when they reconnect, so every event has one."""
    head = f"id: {position}\nevent: progress"
    if job.at_rest():
        head = f"id: {job.emitted}{_END}\nevent: end"
    return b"%b\ndata: %b\n\n" % (head.encode(), _in_ascii(job.model_dump_json().encode()))


def _in_ascii(text: bytes) -> bytes:
    """Some clients also break lines at U+0085 and U+2028, which a node's name may hold."""
    return text if text.isascii() else json.dumps(json.loads(text), separators=(",", ":")).encode()
