"""What a job says short of its whole list: the best so far, memberships, and one solution."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Response
from pydantic import BaseModel, Field

from maxenum_app.api.dependencies import JobId, Owner, Service
from maxenum_app.api.encoding import MEDIA_TYPES, file_headers
from maxenum_app.api.intake import answers
from maxenum_app.api.intake.requests import LARGEST_POSITION
from maxenum_app.api.openapi import files, problems
from maxenum_app.api.problems import Problem
from maxenum_worker.errors import PositionAhead
from maxenum_worker.records import Job
from maxenum_worker.store import Store

router = APIRouter(responses=problems("conflict", "too_large"))

_SIMILARITY = "Johnson-Similarity"
_HEADERS = {
    "headers": {
        _SIMILARITY: {
            "description": "Of the first solution, if it matches two graphs.",
            "schema": {"type": "number"},
        }
    }
}

Position = Annotated[int, Path(ge=0, le=LARGEST_POSITION, description="Counted from 0.")]


class Best(BaseModel):
    solutions: list[list[Any]] = Field(description="Best first.")
    scores: list[float]
    proven: bool = Field(description="Whether nothing better can exist.")


class Memberships(BaseModel):
    emitted: int = Field(description="How many solutions are tallied.")
    memberships: list[tuple[Any, int, int]] = Field(
        description="Each element, how many solutions hold it, and the size of the largest."
    )


@router.get("/best", response_model=Best, responses={200: files("smarts") | _HEADERS})
async def get_best(
    service: Service, owner: Owner, job_id: JobId, format: Literal["json", "smarts"] = "json"
) -> Response:
    """The best so far of a job with `top`. With `largest`, one of the greatest size so far."""
    job = await service.store.jobs.get(owner, job_id)
    if job.top is None and not job.largest:
        raise Problem("conflict", "The job ranks nothing. Submit it with `top` or `largest`.")
    saved = await service.store.jobs.checkpoint(owner, job_id)
    searched = await with_graphs(service.store, owner, job) if _reads_graphs(job, format) else None
    size = len(saved) + (searched.size if searched else 0)
    answer = await service.parsers.run(answers.best_as, format, searched, saved, size=size)
    return _response(answer, {"Content-Type": MEDIA_TYPES[format]})


@router.get("/memberships", response_model=Memberships, responses={200: files("csv", "parquet")})
async def get_memberships(
    service: Service,
    owner: Owner,
    job_id: JobId,
    format: Literal["json", "csv", "parquet"] = "json",
    limit: Annotated[int | None, Query(ge=1, description="Only so many of the first.")] = None,
) -> Response:
    """Every element, most frequent first, as tallied so far by a job with `memberships`."""
    job = await service.store.jobs.get(owner, job_id)
    if not job.memberships:
        raise Problem("conflict", "The job tallies no memberships. Submit it with `memberships`.")
    searched = await with_graphs(service.store, owner, job)
    saved = await service.store.jobs.checkpoint(owner, job_id)
    size = searched.size + len(saved)
    data = await service.parsers.run(
        answers.memberships_as, format, searched, saved, limit, size=size
    )
    if format == "json":
        return Response(data, media_type=MEDIA_TYPES[format])
    return Response(data, headers=file_headers(f"{job_id}-memberships", format))


@router.get(
    "/solutions/{position}",
    response_model=list[Any],
    responses={200: files("graphml", "svg", "smarts") | _HEADERS, **problems("gone")},
)
async def get_solution(
    service: Service,
    owner: Owner,
    job_id: JobId,
    position: Position,
    format: Literal["json", "graphml", "svg", "smarts"] = "json",
) -> Response:
    """One solution: as it is listed, as a subgraph, as a picture or as a pattern."""
    job = await service.store.jobs.get(owner, job_id)
    refuse_a_count(job)
    try:
        data = (await service.store.results.page(owner, job_id, position, 1)).lines
    except PositionAhead:
        data = b""
    if not data:
        raise Problem(
            "not_found",
            f"There is no solution {position}: the job is {job.state} with {job.emitted:,}, "
            "and the first is 0.",
        )
    answer: answers.Answer = data, None
    if _reads_graphs(job, format):
        searched = await with_graphs(service.store, owner, job)
        wanted = "ndjson" if format == "json" else format
        answer = await service.parsers.run(
            answers.solution_as, wanted, searched, data, size=searched.size
        )
    return _response(answer, file_headers(f"{job_id}-{position}", format, "inline"))


def refuse_a_count(job: Job) -> None:
    if job.memberships or job.count_only:
        option = "memberships" if job.memberships else "count_only"
        raise Problem(
            "conflict", f"The job only counts. Submit it without `{option}` to get solutions."
        )


def _reads_graphs(job: Job, format: str) -> bool:
    return format != "json" or job.element.endswith("_pair")


def _response(answer: answers.Answer, headers: dict[str, str]) -> Response:
    data, similarity = answer
    if similarity is not None:
        headers[_SIMILARITY] = f"{similarity:.6g}"
    return Response(data, headers=headers)


async def with_graphs(store: Store, owner: str, job: Job) -> answers.Searched:
    other = None if job.other is None else await store.graphs.data(owner, job.other)
    return answers.Searched(job, await store.graphs.data(owner, job.graph), other)
