"""/v1/graphs"""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel

from maxenum_app.api.dependencies import GraphId, JobStore, Owner, Service, location
from maxenum_app.api.intake.requests import UploadOptions
from maxenum_app.api.intake.spool import spool
from maxenum_app.api.intake.submissions import read_upload
from maxenum_app.api.openapi import problems, upload_body
from maxenum_app.api.routes.paging import DEFAULT_PAGE_SIZE, Before, Next, PageSize
from maxenum_worker.records import GraphRecord

router = APIRouter(prefix="/graphs", tags=["graphs"], responses=problems("unavailable"))


class GraphPage(BaseModel):
    graphs: list[GraphRecord]
    next: Next


@router.post(
    "",
    status_code=201,
    responses=problems("malformed", "too_large", "storage_full"),
    openapi_extra=upload_body(),
)
async def upload_graph(
    request: Request,
    response: Response,
    service: Service,
    owner: Owner,
    options: Annotated[UploadOptions, Query()],
) -> GraphRecord:
    """Read a graph file and keep it. The options settle what cannot be detected."""
    given = options.model_dump(exclude_none=True)
    async with spool(request, service.settings.max_upload_bytes) as body:
        graph = await service.parsers.run(
            read_upload, body.content_type, given, service.limits, size=body.size, file=body.file
        )
    record = await service.store.graphs.put(owner, graph)
    response.headers["Location"] = location(request, record.id)
    return record


@router.get("")
async def list_graphs(
    store: JobStore, owner: Owner, before: Before = None, limit: PageSize = DEFAULT_PAGE_SIZE
) -> GraphPage:
    """The caller's graphs, newest first."""
    graphs, following = await store.graphs.page(owner, before, limit)
    return GraphPage(graphs=graphs, next=following)


@router.get("/{graph_id}", responses=problems("not_found"))
async def get_graph(store: JobStore, owner: Owner, graph_id: GraphId) -> GraphRecord:
    return await store.graphs.get(owner, graph_id)


@router.delete("/{graph_id}", responses=problems("not_found", "conflict", "storage_full"))
async def delete_graph(store: JobStore, owner: Owner, graph_id: GraphId) -> GraphRecord:
    """Refused while a job needs the graph."""
    record = await store.graphs.get(owner, graph_id)
    await store.graphs.delete(owner, graph_id)
    return record
