"""Serves files under a content security policy."""

from pathlib import Path

from starlette.responses import FileResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

STATIC = Path(__file__).parent / "static"

_OWN_HOST_ONLY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
STRICT = (
    f"{_OWN_HOST_ONLY}; style-src 'self'; img-src 'self'; "
    "require-trusted-types-for 'script'; trusted-types 'none'"
)
"""With no trusted type allowed, no script can turn a string into markup."""
SWAGGER = f"{_OWN_HOST_ONLY}; style-src 'self' 'unsafe-inline'; img-src 'self' data:"


def _headers(policy: str) -> dict[str, str]:
    return {
        "Content-Security-Policy": policy,
        "X-Content-Type-Options": "nosniff",
        # A cached module of an earlier version must not meet the others of this one.
        "Cache-Control": "no-cache",
    }


def file_response(path: Path, policy: str = STRICT) -> Response:
    return FileResponse(path, headers=_headers(policy))


class Folder(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_headers(STRICT))
        return response
