"""/v1/session: a cookie for browsers, which cannot send a key with `EventSource` or a link."""

from typing import Any

from fastapi import APIRouter, Request, Response

from maxenum_app.api.dependencies import Credentials, Service
from maxenum_app.api.keys import COOKIE, cookie_for

router = APIRouter(prefix="/session", tags=["access"])


@router.post("", status_code=204)
async def open_session(
    request: Request, response: Response, service: Service, credentials: Credentials
) -> None:
    """Trade the key for a same-site cookie that stands for it until the browser closes."""
    if credentials and service.keys.required:
        response.set_cookie(COOKIE, cookie_for(credentials.credentials), **_attributes(request))


@router.delete("", status_code=204)
async def close_session(request: Request, response: Response) -> None:
    """Drop the cookie."""
    response.delete_cookie(COOKIE, **_attributes(request))


def _attributes(request: Request) -> dict[str, Any]:
    """The path keeps the cookie from other applications behind the same proxy."""
    return {
        "path": request.scope.get("root_path") or "/",
        "httponly": True,
        "samesite": "strict",
        "secure": request.scope["scheme"] == "https",
    }
