"""Whatever goes wrong under a route becomes a problem+json response."""

from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.routing import Match

from maxenum import MaxenumError
from maxenum_app.api.problems import (
    MEDIA_TYPE,
    STATUS,
    Code,
    Problem,
    library_problem,
    validation_problem,
)
from maxenum_worker import errors

_STORE_CODES: Mapping[type[errors.StoreError], Code] = {
    errors.NotFound: "not_found",
    errors.Conflict: "conflict",
    errors.TooManyJobs: "too_many",
    errors.StorageFull: "storage_full",
    errors.Unavailable: "unavailable",
    errors.Incompatible: "unavailable",
}
_HEADERS: Mapping[Code, Mapping[str, str]] = {
    "unauthorized": {"WWW-Authenticate": "Bearer"},
    "too_many": {"Retry-After": "5"},
    "unavailable": {"Retry-After": "1"},
}


def problem_response(problem: Problem) -> Response:
    details = problem.details
    # A 410 may be cached by default, yet it depends on Last-Event-ID.
    headers = {"Cache-Control": "no-store", **_HEADERS.get(problem.code, {})}
    body = details.model_dump_json(exclude_unset=True)
    return Response(body, details.status, headers, MEDIA_TYPE)


def handle_failures(app: FastAPI) -> None:
    for kind in (Problem, MaxenumError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, _respond)


async def _respond(request: Request, error: Exception) -> Response:
    response = problem_response(_as_problem(request, error))
    if response.status_code == STATUS["method_not_allowed"]:
        response.headers["Allow"] = _allowed_methods(request)
    return response


def _as_problem(request: Request, error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case errors.PositionGone():
            return Problem("gone", str(error), {"first": error.held_from, "request": error.request})
        case errors.StoreError():
            codes = (code for kind, code in _STORE_CODES.items() if isinstance(error, kind))
            return Problem(next(codes, "invalid_request"), str(error))
        case MaxenumError():
            return library_problem(error)
        case RequestValidationError():
            return validation_problem([{**one, "loc": one["loc"][1:]} for one in error.errors()])
        case HTTPException(status_code=404):
            return Problem("not_found", "There is no such route. /docs lists them.")
        case HTTPException(status_code=405):
            return Problem(
                "method_not_allowed",
                f"This route does not take {request.method}. Use {_allowed_methods(request)}.",
            )
        case HTTPException() if error.status_code < 500:
            return Problem("malformed", f"{error.detail}.")
    return Problem("internal", "The server failed. Its log says why.")


def _allowed_methods(request: Request) -> str:
    def is_routed(method: str) -> bool:
        scope = {**request.scope, "method": method}
        return any(route.matches(scope)[0] is Match.FULL for route in request.app.routes)

    return ", ".join(filter(is_routed, ("GET", "HEAD", "POST", "DELETE"))) or "GET"
