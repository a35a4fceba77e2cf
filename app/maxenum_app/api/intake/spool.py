"""Receive a request's body into a temporary file, within the upload limit."""

import asyncio
import contextlib
import errno
import tempfile
from collections.abc import AsyncIterator
from dataclasses import dataclass
from typing import IO

from starlette.requests import ClientDisconnect, Request

from maxenum_app.api.problems import Problem

_WRITTEN_INLINE_BYTES = 1 << 20


@dataclass(frozen=True)
class Body:
    file: IO[bytes]
    size: int
    content_type: str


@contextlib.asynccontextmanager
async def spool(request: Request, limit_bytes: int) -> AsyncIterator[Body]:
    """The file has no name, so nothing is left behind however the process ends."""
    if int(request.headers.get("content-length", 0)) > limit_bytes:
        raise _too_large(limit_bytes)
    with contextlib.ExitStack() as stack:
        try:
            file = stack.enter_context(tempfile.TemporaryFile(buffering=0))
            size = await _copy(request, file, limit_bytes)
        except ClientDisconnect:
            raise Problem("malformed", "The body was cut short. Send it again.") from None
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise
            raise Problem(
                "storage_full",
                "The server's temporary folder is full. Free some of it, or set TMPDIR to another.",
            ) from error
        yield Body(file, size, request.headers.get("content-type", ""))


async def _copy(request: Request, file: IO[bytes], limit_bytes: int) -> int:
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit_bytes:
            raise _too_large(limit_bytes)
        if size <= _WRITTEN_INLINE_BYTES:
            _write_all(file, chunk)
        else:
            await asyncio.to_thread(_write_all, file, chunk)
    file.seek(0)
    return size


def _write_all(file: IO[bytes], chunk: bytes) -> None:
    while chunk:
        chunk = chunk[file.write(chunk) :]


def _too_large(limit_bytes: int) -> Problem:
    return Problem(
        "too_large",
        f"The body is larger than the limit of {limit_bytes:,} bytes. "
        "Compress the file, or raise MAXENUM_MAX_UPLOAD_BYTES.",
    )
