"""Serving behind a proxy that ends TLS, or that strips a prefix from the path."""

import re

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from maxenum_app.api.failures import problem_response
from maxenum_app.api.problems import Problem

_PREFIX = re.compile(r"(/[A-Za-z0-9._~%@+-]+)*")


class BehindProxy:
    """Reads X-Forwarded-Proto and X-Forwarded-Prefix into the scope's `scheme` and `root_path`.

    They are believed from any address: they grant nothing, and shape only the sender's own answer.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(raw=scope.get("headers", []))
        # In a chain of proxies, the first is the one that the client spoke to.
        if headers.get("x-forwarded-proto", "").partition(",")[0].strip().lower() == "https":
            scope["scheme"] = "https"
        prefix = headers.get("x-forwarded-prefix", "").rstrip("/")
        if not prefix:
            return await self._app(scope, receive, send)
        if not _PREFIX.fullmatch(prefix):
            problem = Problem("malformed", "X-Forwarded-Prefix must be a path, such as /maxenum.")
            return await problem_response(problem)(scope, receive, send)
        scope["root_path"], scope["path"] = prefix, prefix + scope["path"]
        return await self._app(scope, receive, send)
