"""The series of a job of `common_core`."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from maxenum_app.api.dependencies import JobId, Owner, Service
from maxenum_app.api.problems import Problem
from maxenum_app.api.routes.answers import with_graphs
from maxenum_app.page.series import Edge, Tile, tiles

router = APIRouter()


class Core(BaseModel):
    core: list[Edge] = Field(max_length=10_000)


@router.post("/jobs/{job_id}/series")
async def series(service: Service, owner: Owner, job_id: JobId, given: Core) -> list[Tile]:
    job = await service.store.jobs.get(owner, job_id)
    if job.property != "common_core":
        raise Problem("conflict", "Only a job of common_core has a series.")
    searched = await with_graphs(service.store, owner, job)
    return await service.parsers.run(tiles, searched, given.core, size=searched.size)
