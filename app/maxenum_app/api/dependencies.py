"""What routes ask for by annotation: the process's services, the caller, and a graph."""

import asyncio
from dataclasses import dataclass
from typing import Annotated, cast
from urllib.parse import quote

from fastapi import Depends, Path, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel

from maxenum import Graph
from maxenum._inputs import Limits, from_bytes
from maxenum_app.api.intake.parsers import Parsers
from maxenum_app.api.keys import COOKIE, KeyRing
from maxenum_app.api.problems import Problem, validation_problem
from maxenum_app.api.streaming import Streams
from maxenum_app.settings import Settings
from maxenum_worker.store import Store

_bearer = HTTPBearer(
    scheme_name="key", description="One of MAXENUM_API_KEYS, if that is set.", auto_error=False
)


@dataclass(frozen=True)
class Services:
    """What lives as long as the API process."""

    settings: Settings
    limits: Limits
    keys: KeyRing
    store: Store
    parsers: Parsers
    streams: Streams


# These are coroutines because FastAPI would send a plain function to a thread.
async def _services(request: Request) -> Services:
    return cast(Services, request.app.state.services)


Service = Annotated[Services, Depends(_services)]
Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]


async def _store(services: Service) -> Store:
    return services.store


async def identify(request: Request, services: Service, credentials: Credentials) -> str:
    key = credentials.credentials if credentials else None
    return services.keys.owner(key, request.cookies.get(COOKIE))


JobStore = Annotated[Store, Depends(_store)]
Owner = Annotated[str, Depends(identify)]
JobId = Annotated[str, Path(description="The job's `id`.")]
GraphId = Annotated[str, Path(description="The graph's `id`.")]


async def load_graph(store: JobStore, owner: Owner, graph_id: GraphId) -> Graph:
    return await asyncio.to_thread(from_bytes, await store.graphs.data(owner, graph_id))


StoredGraph = Annotated[Graph, Depends(load_graph)]


def location(request: Request, id: str) -> str:
    """The path of what a POST has made, with the prefix of a proxy."""
    prefix: str = request.scope.get("root_path", "")
    kind = request.url.path.rpartition("/")[2]
    return f"{quote(prefix.rstrip('/'))}/v1/{kind}/{id}"


async def refuse_unknown_query(request: Request) -> None:
    """A misspelt option must not pass for its default."""
    known: list[str] = []
    for parameter in request.scope["route"].dependant.query_params:
        kind = parameter.field_info.annotation
        is_model = isinstance(kind, type) and issubclass(kind, BaseModel)
        known += kind.model_fields if is_model else [parameter.alias]
    if unknown := [name for name in request.query_params if name not in known]:
        if request.scope["route"].name == "submit_job":
            detail = f"`{unknown[0][:100]}` is in the address. Send a job's fields in the body."
            raise Problem("invalid_request", detail)
        faults = [{"type": "extra_forbidden", "loc": [name]} for name in unknown]
        raise validation_problem(faults, known)
