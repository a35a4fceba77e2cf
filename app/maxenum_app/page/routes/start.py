"""What the page needs before there is any data. None of it is a user's, so none needs a key."""

from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

from maxenum._inputs import ReadOptions
from maxenum_app.api.dependencies import Credentials, Service, identify
from maxenum_app.api.problems import Problem
from maxenum_app.examples import DIRECTORY, EXAMPLES, Example
from maxenum_app.page.files import file_response

router = APIRouter()


class Access(BaseModel):
    keys: bool
    admitted: bool


@router.get("/access")
async def access(request: Request, service: Service, credentials: Credentials) -> Access:
    """Whether to ask for a key. Learning it from a 401 would log an error in the browser."""
    try:
        await identify(request, service, credentials)
    except Problem:
        return Access(keys=True, admitted=False)
    return Access(keys=service.keys.required, admitted=True)


@router.get("/reading-options")
async def reading_options() -> dict[str, Any]:
    return ReadOptions.model_json_schema()


@router.get("/examples")
async def examples() -> tuple[Example, ...]:
    return EXAMPLES


@router.get("/examples/{name}")
async def example_file(name: str) -> Response:
    if not any(name in (*example.files, example.other) for example in EXAMPLES):
        raise Problem("not_found", "No example has this file. GET /page/examples lists them.")
    return file_response(DIRECTORY / name)
