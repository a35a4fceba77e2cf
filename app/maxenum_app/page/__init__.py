"""The web page at `/`, the manual at `/manual` and the API reference at `/docs`. All work offline.

`static/` is the page itself. It uses the public API, and a few routes of its own under `/page`,
which may change with any version and so stay out of the OpenAPI document.
"""

from fastapi import FastAPI

from maxenum_app.page.files import STATIC, Folder
from maxenum_app.page.routes import documents, manual, part, pictures, series, start


def install(app: FastAPI) -> None:
    for routes in (documents, manual):
        app.include_router(routes.router, include_in_schema=False)
    for routes in (start, pictures, part, series):
        app.include_router(routes.router, prefix="/page", include_in_schema=False)
    app.mount("/page/static", Folder(directory=STATIC))
    app.mount("/page/swagger", Folder(packages=[("fastapi_swagger", "resources")]))
