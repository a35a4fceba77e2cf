"""A copy of the solutions that a job holds, for a job whose own download would be aborted."""

import asyncio
from collections.abc import AsyncGenerator
from typing import Literal

from fastapi import APIRouter, Response

from maxenum._export import csv_header, csv_rows
from maxenum._graphs.build import build_graph
from maxenum_app.api.dependencies import JobId, Owner, Service, load_graph
from maxenum_app.api.streaming import Abort, Stream
from maxenum_worker.errors import StoreError
from maxenum_worker.records import Job
from maxenum_worker.store import Store

router = APIRouter()

Format = Literal["ndjson", "csv"]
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
    # Only joined rows take their cells from the graph.
    joined = format == "csv" and job.element == "row"
    graph = await load_graph(store, owner, job.graph) if joined else build_graph([], [])
    yield csv_header(graph, job.element) if format == "csv" else b""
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
        if format == "csv":
            yield await asyncio.to_thread(csv_rows, page.lines, graph, job.element)
        else:
            yield page.lines
