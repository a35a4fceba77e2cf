"""What a job has found: a page of solutions, a download of all, and the checkpoint."""

from collections.abc import AsyncGenerator, AsyncIterable
from contextlib import aclosing
from typing import Annotated, Any, get_args

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from maxenum._engine import Checkpoint
from maxenum_app.api.dependencies import JobId, JobStore, Owner, Service
from maxenum_app.api.encoding import Format, encoded, file_headers
from maxenum_app.api.intake.requests import LARGEST_POSITION
from maxenum_app.api.openapi import files, problems, reference
from maxenum_app.api.routes import answers
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job, Solutions
from maxenum_worker.store import Store

router = APIRouter(
    prefix="/jobs/{job_id}", tags=["results"], responses=problems("not_found", "unavailable")
)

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
    responses={200: files(*get_args(Format)), **problems("conflict", "gone", "too_many")},
)
async def download_solutions(
    service: Service, owner: Owner, job_id: JobId, format: Format = "ndjson", after: After = None
) -> Response:
    """All solutions. Unless the job finishes or reaches its limit, the transfer aborts.

    `table` and `parquet` have a row for each element, and the others a line for each solution.
    """
    chunks = _chunks(service.store, owner, job_id, after, format)
    return Stream(chunks, service.streams, owner, file_headers(job_id, format))


async def _chunks(
    store: Store, owner: str, job_id: str, after: int | None, format: Format
) -> AsyncGenerator[bytes]:
    async with aclosing(await store.results.follow(owner, job_id, after)) as stream:
        answers.refuse_a_count(stream.job)
        async with (
            aclosing(_whole(stream.job, stream)) as batches,
            aclosing(encoded(store, owner, stream.job, format, batches)) as chunks,
        ):
            yield await anext(chunks)
            try:
                async for chunk in chunks:
                    yield chunk
            except StoreError as error:
                raise Abort from error


async def _whole(job: Job, stream: AsyncIterable[Solutions | Job]) -> AsyncGenerator[Solutions]:
    async for item in stream:
        if isinstance(item, Solutions):
            yield item
        else:
            job = item
    if job.state != "finished" and (job.state, job.reason) != ("paused", "limit"):
        raise Abort


router.include_router(answers.router)
