"""The manual, from the Markdown that ships with the package."""

import re
from html import escape

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse
from markdown_it import MarkdownIt

from maxenum_app.api.problems import Problem
from maxenum_app.page.files import STATIC, file_response

router = APIRouter(prefix="/manual")

_SHIPPED = STATIC.parent / "manual"
_FOLDER = _SHIPPED if _SHIPPED.is_dir() else STATIC.parents[3] / "docs"
_POLICY = "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self'"


@router.get("/{name:path}")
def page(name: str) -> Response:
    files = {path.relative_to(_FOLDER).as_posix(): path for path in _FOLDER.rglob("*.*")}
    if name not in files:
        raise Problem("not_found", "The manual has no such page. Start at /manual/tutorial.md.")
    if not name.endswith(".md"):
        return file_response(files[name])
    text = files[name].read_text("utf-8")
    body = MarkdownIt("commonmark", {"html": False}).enable("table").render(text)
    links = "".join(
        f'<a href="{other}">{escape(_title(files[other].read_text("utf-8")))}</a>'
        for other in sorted(files)
        if other.endswith(".md")
    )
    html = (STATIC / "manual.html").read_text("utf-8")
    body = re.sub(r"<(h\d)>(.*?)</\1>", _anchored, body)
    filled = html.format(title=escape(_title(text)), links=links, body=body)
    return HTMLResponse(filled, headers={"Content-Security-Policy": _POLICY})


def _title(text: str) -> str:
    return text.partition("\n")[0].lstrip("# ")


def _anchored(heading: re.Match[str]) -> str:
    words = re.sub(r"<.*?>|&\w+;|[^\w -]", "", heading[2]).lower()
    return f'<{heading[1]} id="{words.replace(" ", "-")}">{heading[2]}</{heading[1]}>'
