"""/healthz, /readyz and /metrics. They need no key, and show nothing of any one job."""

from typing import Literal

from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from pydantic import BaseModel, Field

from maxenum_app.api.dependencies import JobStore
from maxenum_app.api.openapi import problems
from maxenum_app.api.problems import Problem
from maxenum_worker.errors import Unavailable

router = APIRouter(tags=["operations"])


class Liveness(BaseModel):
    status: Literal["alive"]


class Readiness(BaseModel):
    status: Literal["ready"]
    workers: int
    stall: Literal["out_of_memory", "out_of_disk"] | None = Field(
        description="Why Redis takes no writes. Reading goes on."
    )


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def get_liveness() -> Liveness:
    """The API answers, whatever the state of Redis."""
    return Liveness(status="alive")


@router.head("/readyz", include_in_schema=False)
@router.get("/readyz", responses=problems("unavailable"))
async def get_readiness(store: JobStore) -> Readiness:
    """Redis answers and a worker is alive."""
    health = await store.health()
    if not health.workers:
        raise Problem("unavailable", "No worker is alive. Start one with `maxenum worker`.")
    return Readiness(status="ready", workers=health.workers, stall=health.stall)


@router.get("/metrics", response_class=PlainTextResponse)
async def get_metrics(request: Request, store: JobStore) -> PlainTextResponse:
    """Prometheus metrics."""
    try:
        figures = await store.figures()
    except Unavailable:
        figures = None
    text = request.app.state.metrics.render(figures)
    return PlainTextResponse(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)
