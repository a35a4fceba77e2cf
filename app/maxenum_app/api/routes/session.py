"""/v1/session: a cookie for browsers, which cannot send a key with `EventSource` or a link."""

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
        response.set_cookie(
            COOKIE,
            cookie_for(credentials.credentials),
            httponly=True,
            samesite="strict",
            secure=request.url.scheme == "https",
        )


@router.delete("", status_code=204)
async def close_session(response: Response) -> None:
    """Drop the cookie."""
    response.delete_cookie(COOKIE, httponly=True, samesite="strict")
