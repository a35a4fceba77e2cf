"""A copy of the solutions that a job holds, for a job whose own download would be aborted."""

from collections.abc import AsyncGenerator

from fastapi import APIRouter, Response

from maxenum_app.api.dependencies import JobId, Owner, Service
from maxenum_app.api.encoding import Encoder, Format
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job
from maxenum_worker.store import Store

router = APIRouter()

PAGE_SOLUTIONS = 10_000


@router.get("/jobs/{job_id}/part")
async def download_part(service: Service, owner: Owner, job_id: JobId, format: Format) -> Response:
    """It frees nothing, and its name keeps it from passing for the whole."""
    job = await service.store.jobs.get(owner, job_id)
    name = f"{job_id}-part-{job.held_from + 1}-to-{job.emitted}.{format}"
    headers = {
        "Content-Type": "application/octet-stream",
        "Content-Disposition": f'attachment; filename="{name}"',
    }
    return Stream(_lines(service.store, owner, job, format), service.streams, owner, headers)


async def _lines(store: Store, owner: str, job: Job, format: Format) -> AsyncGenerator[bytes]:
    encoder = await Encoder.of(store, owner, job, format)
    yield encoder.header()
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
        yield await encoder.encode(page.lines)
