"""The two HTML documents."""

from fastapi import APIRouter, Response

from maxenum_app.page.files import STATIC, SWAGGER, file_response

router = APIRouter()


@router.api_route("/", methods=["GET", "HEAD"])
async def page() -> Response:
    return file_response(STATIC / "index.html")


@router.api_route("/docs", methods=["GET", "HEAD"])
async def api_reference() -> Response:
    return file_response(STATIC / "docs.html", SWAGGER)
