"""Keeps foreign web pages away from a server on the user's own machine."""

import ipaddress
import socket
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from maxenum_app.api.failures import problem_response
from maxenum_app.api.problems import Problem
from maxenum_app.settings import Settings


class OriginGuard:
    """Refuses a request that a browser makes for another site, or under another site's name."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._origins = set(settings.cors_origins)
        self._hosts = {name.lower() for name in (*settings.allowed_hosts, settings.host)}
        self._hosts |= {"localhost", socket.gethostname().lower()}
        # A page that points its own name at this machine still has no key and no cookie.
        self._any_host = "*" in self._hosts or bool(
            settings.api_keys and not settings.allowed_hosts
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and (reason := self._refusal(scope)):
            await problem_response(Problem("forbidden", reason))(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    def _refusal(self, scope: Scope) -> str | None:
        headers = Headers(scope=scope)
        host = headers.get("host", "localhost").lower()
        if not (self._any_host or self._is_ours(host)):
            return f"This server does not answer to the name {host}. Set MAXENUM_ALLOWED_HOSTS."
        origin, site = headers.get("origin"), headers.get("sec-fetch-site")
        if "*" in self._origins or origin in self._origins or site == "same-origin":
            return None
        if origin is not None and origin.lower().partition("://")[2] != host:
            return f"Pages from {origin} may not use this server. Set MAXENUM_CORS_ORIGINS."
        # An image or a frame sends no Origin, and could still drain a job's window.
        followed_link = scope["method"] == "GET" and headers.get("sec-fetch-dest") == "document"
        if site in ("cross-site", "same-site") and not followed_link:
            return "Pages from other sites may not use this server. Set MAXENUM_CORS_ORIGINS."
        return None

    def _is_ours(self, host: str) -> bool:
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if name not in self._hosts and not name.endswith(".localhost"):
                # Only a name can be pointed at this machine by someone else.
                ipaddress.ip_address(name)
        except ValueError:
            return False
        return True
