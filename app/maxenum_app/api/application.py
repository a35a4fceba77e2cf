"""The routes and the layers around them, put together."""

from importlib.metadata import version

from fastapi import APIRouter, Depends
from starlette.middleware.cors import CORSMiddleware

from maxenum_app.api.dependencies import Services, identify, refuse_unknown_query
from maxenum_app.api.failures import handle_failures
from maxenum_app.api.metrics import Metrics, RequestMeter
from maxenum_app.api.openapi import DocumentedApp, problems
from maxenum_app.api.origins import OriginGuard
from maxenum_app.api.proxies import BehindProxy
from maxenum_app.api.routes import events, graphs, health, jobs, properties, results, session
from maxenum_app.page import install as install_page


def create_app(services: Services) -> DocumentedApp:
    app = DocumentedApp(
        title="maxenum",
        summary="List every maximal subgraph with a chosen property.",
        version=version("maxenum"),
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        responses=problems("forbidden"),
    )
    app.state.services = services
    app.state.metrics = Metrics(services.streams)

    v1 = APIRouter(
        prefix="/v1",
        dependencies=[Depends(identify), Depends(refuse_unknown_query)],
        responses=problems("unauthorized", "invalid_request"),
    )
    for feature in (graphs, properties, jobs, events, results, session):
        v1.include_router(feature.router)
    app.include_router(v1)
    app.include_router(health.router)
    install_page(app)

    handle_failures(app)
    # The layer added last sees a request first.
    if origins := services.settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_credentials="*" not in origins,
            allow_methods=["*"],
            allow_headers=["*"],
            expose_headers=["Content-Disposition", "Johnson-Similarity", "Location", "Retry-After"],
        )
    app.add_middleware(OriginGuard, settings=services.settings)
    app.add_middleware(RequestMeter, metrics=app.state.metrics)
    app.add_middleware(BehindProxy)
    return app
