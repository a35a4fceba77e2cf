"""What a job has found: a page of solutions, a download of all, and the checkpoint."""

from collections.abc import AsyncGenerator
from contextlib import aclosing
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from maxenum._engine import Checkpoint
from maxenum_app.api.dependencies import JobId, JobStore, Owner, Service
from maxenum_app.api.encoding import Encoder, Format
from maxenum_app.api.intake.requests import LARGEST_POSITION
from maxenum_app.api.openapi import problems, reference
from maxenum_app.api.problems import Problem
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job, Solutions
from maxenum_worker.store import Store

router = APIRouter(
    prefix="/jobs/{job_id}", tags=["results"], responses=problems("not_found", "unavailable")
)

_MEDIA_TYPES = {"ndjson": "application/x-ndjson", "csv": "text/csv; charset=utf-8"}

After = Annotated[
    int | None,
    Query(ge=0, le=LARGEST_POSITION, description="Start with this solution, counted from 0."),
]


class SolutionPage(BaseModel):
    first: int = Field(description="The position of the first solution on the page.")
    solutions: list[list[Any]]


@router.get("/solutions", response_model=SolutionPage, responses=problems("gone", "storage_full"))
async def list_solutions(
    store: JobStore,
    owner: Owner,
    job_id: JobId,
    after: After = None,
    limit: Annotated[int, Query(ge=0, le=LARGEST_POSITION, description="The most to list.")] = 1000,
    release: Annotated[bool, Query(description="Let all before `after` go.")] = False,
) -> Response:
    """A page of the solutions held, from the oldest unless `after` says otherwise."""
    page = await store.results.page(owner, job_id, after, limit, release)
    body = b'{"first":%d,"solutions":%b}' % (page.first, page.json_array())
    return Response(body, media_type="application/json")


@router.get(
    "/checkpoint",
    response_class=Response,
    responses={200: {"content": {"application/json": {"schema": reference(Checkpoint)}}}},
)
async def get_checkpoint(store: JobStore, owner: Owner, job_id: JobId) -> Response:
    """All that is needed to go on after the job's `emitted` solutions, here or anywhere."""
    return Response(await store.jobs.checkpoint(owner, job_id), media_type="application/json")


@router.get(
    "/download",
    response_class=Response,
    responses={
        200: {"content": {kind: {"schema": {"type": "string"}} for kind in _MEDIA_TYPES.values()}},
        **problems("conflict", "gone", "too_many"),
    },
)
async def download_solutions(
    service: Service, owner: Owner, job_id: JobId, format: Format = "ndjson", after: After = None
) -> Response:
    """One solution a line. Unless the job finishes or reaches its limit, the transfer aborts."""
    headers = {
        "Content-Type": _MEDIA_TYPES[format],
        "Content-Disposition": f'attachment; filename="{quote(job_id)}.{format}"',
        "X-Content-Type-Options": "nosniff",
    }
    lines = _lines(service.store, owner, job_id, after, format)
    return Stream(lines, service.streams, owner, headers)


async def _lines(
    store: Store, owner: str, job_id: str, after: int | None, format: Format
) -> AsyncGenerator[bytes]:
    async with aclosing(await store.results.follow(owner, job_id, after)) as stream:
        job = stream.job
        if job.count_only:
            raise Problem(
                "conflict", "The job only counts. Submit it without `count_only` to get solutions."
            )
        encoder = await Encoder.of(store, owner, job, format)
        yield encoder.header()
        try:
            async for item in stream:
                if isinstance(item, Solutions):
                    yield await encoder.encode(item.lines)
                else:
                    job = item
        except StoreError as error:
            raise Abort from error
        if not _is_whole(job):
            raise Abort


def _is_whole(job: Job) -> bool:
    return job.state == "finished" or (job.state, job.reason) == ("paused", "limit")
