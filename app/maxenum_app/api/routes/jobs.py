"""/v1/jobs: submit, list, steer and delete."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Header, Query, Request, Response
from pydantic import BaseModel

from maxenum._inputs import GraphSummary, is_warning, notes_of_both
from maxenum_app.api.dependencies import JobId, JobStore, Owner, Service, location
from maxenum_app.api.intake.requests import ResumeRequest
from maxenum_app.api.intake.spool import spool
from maxenum_app.api.intake.submissions import check_search, read_job, read_resume
from maxenum_app.api.openapi import job_body, problems, resume_body
from maxenum_app.api.routes.paging import DEFAULT_PAGE_SIZE, Before, Next, PageSize
from maxenum_worker.records import Job, NewJob, PackedGraph

router = APIRouter(prefix="/jobs", tags=["jobs"], responses=problems("unavailable"))

_STEERING_PROBLEMS = problems("not_found", "conflict", "storage_full")

IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        min_length=1,
        max_length=255,
        description="Repeating a request under the same key returns the same job.",
    ),
]


class JobPage(BaseModel):
    jobs: list[Job]
    next: Next


@router.post(
    "",
    status_code=202,
    responses={
        202: {"headers": {"Location": {"description": "The job.", "schema": {"type": "string"}}}},
        **problems("malformed", "not_found", "too_large", "too_many", "storage_full"),
    },
    openapi_extra=job_body(),
)
async def submit_job(
    request: Request, response: Response, service: Service, owner: Owner, key: IdempotencyKey = None
) -> Job:
    """Start a search. In a form, the reading options apply to the files sent with it."""
    async with spool(request, service.settings.max_upload_bytes) as body:
        submission = await service.parsers.run(
            read_job, body.content_type, service.limits, size=body.size, file=body.file
        )

    async def data_of(graph: str | PackedGraph) -> bytes:
        if isinstance(graph, PackedGraph):
            return graph.data
        return await service.store.graphs.data(owner, graph)

    async def summary_of(graph: str | PackedGraph) -> GraphSummary:
        if isinstance(graph, PackedGraph):
            return graph.summary
        return await service.store.graphs.get(owner, graph)

    fields = submission.request
    graph = await data_of(submission.graph)
    other = None if submission.other is None else await data_of(submission.other)
    size = body.size + len(graph) + len(other or b"")
    plan = await service.parsers.run(check_search, fields, graph, other, size=size)
    read = await summary_of(submission.graph)
    other_read = None if submission.other is None else await summary_of(submission.other)
    notes = notes_of_both(_for_job(submission.graph, read), _for_job(submission.other, other_read))
    new_job = NewJob(
        replace(plan, notes=(*notes, *plan.notes)),
        submission.graph,
        submission.other,
        limit=fields.limit,
        skip=fields.skip,
        time_limit_s=fields.time_limit_s,
        count_only=fields.count_only or fields.memberships,
        workers=fields.workers,
        read_options=read.options,
        other_read_options=other_read.options if other_read else None,
    )
    job = await service.store.jobs.create(owner, new_job, idempotency_key=key)
    response.headers["Location"] = location(request, job.id)
    return job


def _for_job(graph: str | PackedGraph | None, read: GraphSummary | None) -> list[str]:
    """An upload's notes were in its own answer, so only its warnings are said again."""
    notes = read.notes if read else []
    return notes if isinstance(graph, PackedGraph) else list(filter(is_warning, notes))


@router.get("")
async def list_jobs(
    store: JobStore, owner: Owner, before: Before = None, limit: PageSize = DEFAULT_PAGE_SIZE
) -> JobPage:
    """The caller's jobs, newest first."""
    jobs, following = await store.jobs.page(owner, before, limit)
    return JobPage(jobs=jobs, next=following)


@router.get("/{job_id}", responses=problems("not_found"))
async def get_job(store: JobStore, owner: Owner, job_id: JobId) -> Job:
    return await store.jobs.get(owner, job_id)


@router.delete("/{job_id}", responses=problems("not_found", "storage_full"))
async def delete_job(store: JobStore, owner: Owner, job_id: JobId) -> Job:
    """Stop the job and free all that it holds. The answer is its last record."""
    job = await store.jobs.get(owner, job_id)
    await store.jobs.delete(owner, job_id)
    return job


@router.post("/{job_id}/pause", responses=_STEERING_PROBLEMS)
async def pause_job(store: JobStore, owner: Owner, job_id: JobId) -> Job:
    return await store.jobs.pause(owner, job_id)


@router.post(
    "/{job_id}/resume",
    responses=_STEERING_PROBLEMS | problems("malformed", "too_large", "too_many"),
    openapi_extra=resume_body(),
)
async def resume_job(
    request: Request,
    service: Service,
    owner: Owner,
    job_id: JobId,
    query: Annotated[ResumeRequest, Query()],
) -> Job:
    """Carry on a paused or failed job. New bounds go in the body or the query."""
    given = query.model_dump(exclude_none=True)
    async with spool(request, service.settings.max_upload_bytes) as body:
        bounds = await service.parsers.run(
            read_resume, body.content_type, given, size=body.size, file=body.file
        )
    return await service.store.jobs.resume(owner, job_id, bounds.limit, bounds.time_limit_s)


@router.post("/{job_id}/cancel", responses=_STEERING_PROBLEMS)
async def cancel_job(store: JobStore, owner: Owner, job_id: JobId) -> Job:
    """Stop the job for good. Its solutions and checkpoint stay until it is deleted."""
    return await store.jobs.cancel(owner, job_id)
