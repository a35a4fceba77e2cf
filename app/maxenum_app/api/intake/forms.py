"""A request's body as fields and files, whether it came as JSON or as a form."""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, Any
from urllib.parse import parse_qsl

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import Field, File, FormParser, parse_options_header

from maxenum._inputs import Source
from maxenum_app.api.intake.documents import check_storable, decode
from maxenum_app.api.problems import Problem

_MULTIPART = "multipart/form-data"
_URLENCODED = "application/x-www-form-urlencoded"
_MOST_PARTS = 1000
_REPEATABLE = ("where",)
_CHUNK_BYTES = 1 << 20


@dataclass
class Form:
    fields: dict[str, Any] = field(default_factory=dict)
    files: dict[str, list[Source]] = field(default_factory=dict)
    is_text: bool = True
    """Every field is still text, the objects and lists among them too."""


def is_multipart(content_type: str) -> bool:
    return content_type.partition(";")[0].strip().lower() == _MULTIPART


def lost_line_ends(body: IO[bytes], content_type: str) -> bool:
    """Whether a file may have been sent as by `curl -d @FILE`."""
    if not content_type.lower().startswith(_URLENCODED):
        return False
    start = body.read(_CHUNK_BYTES)
    body.seek(0)
    return bool(start) and b"\n" not in start and b"\r" not in start


@contextlib.contextmanager
def open_form(body: IO[bytes], content_type: str) -> Iterator[Form]:
    if not is_multipart(content_type):
        yield _read_plain(body.read(), content_type)
        return
    parts: list[Field | File] = []
    try:
        _split(body, content_type, parts)
        form = Form()
        for part in parts:
            _add(form, part)
        yield form
    finally:
        for part in parts:
            part.close()


def _read_plain(data: bytes, content_type: str) -> Form:
    if not data or data.isspace():
        return Form()
    # `curl -d` calls everything a form, JSON too.
    if content_type.lower().startswith(_URLENCODED) and re.match(rb"\w+=", data):
        return Form(dict(parse_qsl(data.decode(errors="replace"), keep_blank_values=True)))
    document = decode(data, "The body")
    if not isinstance(document, dict):
        raise Problem("invalid_request", "The body must be a JSON object of the request's fields.")
    return Form(document, is_text=False)


def _split(body: IO[bytes], content_type: str, parts: list[Field | File]) -> None:
    ends: list[bool] = []

    def keep(part: Field | File) -> None:
        parts.append(part)
        if len(parts) > _MOST_PARTS:
            raise Problem("too_large", f"The form has over {_MOST_PARTS} parts. Send one zip.")

    try:
        boundary = parse_options_header(content_type)[1].get(b"boundary")
        parser = FormParser(_MULTIPART, keep, keep, lambda: ends.append(True), boundary)
        while chunk := body.read(_CHUNK_BYTES):
            parser.write(chunk)
        parser.finalize()
    except (FormParserError, ValueError) as error:
        raise Problem("malformed", f"The multipart body is malformed: {error}.") from error
    if not ends:
        raise Problem("malformed", "The multipart body ends before its last boundary.")


def _add(form: Form, part: Field | File) -> None:
    name = (part.field_name or b"").decode(errors="replace")
    if isinstance(part, File):
        part.file_object.seek(0)
        filename = (part.file_name or b"").decode(errors="replace")
        # A browser sends a file input that was left empty as a part without name or content.
        if filename or part.size:
            source = Source(filename, part.file_object)
            form.files.setdefault(name, []).append(source)
    elif name in form.fields and name not in _REPEATABLE:
        raise Problem("invalid_request", f"`{name}` is given twice. Send a list as JSON text.")
    else:
        try:
            text = (part.value or b"").decode()
        except UnicodeDecodeError:
            raise Problem(
                "malformed", f"`{name}` is not UTF-8 text. Send a file as in `-F {name}=@FILE`."
            ) from None
        if name in _REPEATABLE:
            form.fields.setdefault(name, []).extend(_items(name, text))
        else:
            form.fields[name] = text


def _items(name: str, text: str) -> list[object]:
    """A repeatable field holds one item, a JSON list of them, or nothing if it was left empty."""
    if not re.match(r'\s*\[\s*["\]]', text):
        return [text] if text else []
    check_storable(name, items := decode(text, f"`{name}`"))
    return list(items)
