"""A copy of the solutions that a job holds, for a job whose own download would be aborted."""

from collections.abc import AsyncGenerator

from fastapi import APIRouter, Response

from maxenum_app.api.dependencies import JobId, Owner, Service
from maxenum_app.api.encoding import Format, encoded, file_headers
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job, Solutions
from maxenum_worker.store import Store

router = APIRouter()

PAGE_SOLUTIONS = 10_000


@router.get("/jobs/{job_id}/part")
async def download_part(service: Service, owner: Owner, job_id: JobId, format: Format) -> Response:
    """It frees nothing, and its name keeps it from passing for the whole."""
    job = await service.store.jobs.get(owner, job_id)
    headers = file_headers(f"{job_id}-part-{job.held_from + 1}-to-{job.emitted}", format)
    chunks = encoded(service.store, owner, job, format, _held(service.store, owner, job))
    return Stream(chunks, service.streams, owner, headers)


async def _held(store: Store, owner: str, job: Job) -> AsyncGenerator[Solutions]:
    position = job.held_from
    while position < job.emitted:
        limit = min(PAGE_SOLUTIONS, job.emitted - position)
        try:
            page = await store.results.page(owner, job.id, position, limit, False)
        except StoreError as error:
            raise Abort from error
        if not page.lines:
            raise Abort
        position = page.end
        yield page
