"""A response that lasts as long as a job: counted against a limit, and ended at shutdown."""

import asyncio
import contextlib
from collections import Counter
from collections.abc import AsyncGenerator, Iterator, Mapping

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from maxenum_app.api.problems import Problem


class Abort(Exception):
    """Raised by a body to drop the connection, so that the client sees a failed transfer."""


class Streams:
    """The open streams of this API process."""

    def __init__(self, most_per_owner: int) -> None:
        self._most_per_owner = most_per_owner
        self._open: Counter[str] = Counter()
        self.stopping = asyncio.Event()
        self.sent_bytes = 0

    def __len__(self) -> int:
        return self._open.total()

    @contextlib.contextmanager
    def admit(self, owner: str) -> Iterator[None]:
        if self._open[owner] >= self._most_per_owner:
            raise Problem(
                "too_many",
                f"You have {self._most_per_owner} streams open, which is the limit. "
                "Close one, or raise MAXENUM_MAX_STREAMS.",
            )
        self._open[owner] += 1
        try:
            yield
        finally:
            self._open[owner] -= 1


class Stream(Response):
    """Sends a chunk only when the socket has taken the last: a stalled client holds one or two.

    The status goes out with the body's first chunk, which may be empty. Until then the body can
    still refuse by raising. A body that is cut short, by `Abort` or by shutdown, never gets the
    chunked encoding's closing mark unless it has an end mark of its own (`marks_its_end`).
    """

    def __init__(
        self,
        chunks: AsyncGenerator[bytes],
        streams: Streams,
        owner: str,
        headers: Mapping[str, str],
        *,
        marks_its_end: bool = False,
    ) -> None:
        self._chunks, self._streams, self._owner = chunks, streams, owner
        self._marks_its_end = marks_its_end
        self.status_code, self.background = 200, None
        self.init_headers({"Cache-Control": "no-store", "X-Accel-Buffering": "no", **headers})

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._streams.admit(self._owner):
            async with contextlib.aclosing(self._chunks):
                first = await anext(self._chunks)
                await send(
                    {"type": "http.response.start", "status": 200, "headers": self.raw_headers}
                )
                whole = await self._send_until_interrupted(first, receive, send)
        if whole or self._marks_its_end:
            await send({"type": "http.response.body", "body": b""})

    async def _send_until_interrupted(self, first: bytes, receive: Receive, send: Send) -> bool:
        interruptions: list[asyncio.Task[object]] = [
            asyncio.create_task(_wait_for_disconnect(receive)),
            asyncio.create_task(self._streams.stopping.wait()),
        ]
        sending = asyncio.create_task(self._send_all(first, send, interruptions))
        tasks = [sending, *interruptions]
        try:
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        finally:
            # A cancellation that arrives together with a reply from Redis can be swallowed.
            while running := [task for task in tasks if task.cancel()]:
                await asyncio.wait(running, timeout=0.1)
        return not sending.cancelled() and sending.result()

    async def _send_all(
        self, chunk: bytes | None, send: Send, interruptions: list[asyncio.Task[object]]
    ) -> bool:
        try:
            while chunk is not None:
                await send({"type": "http.response.body", "body": chunk, "more_body": True})
                # `send` returns at once on a fast socket, and on one that has closed. Asking for
                # the next chunk says that this one went out, so first look for a disconnect.
                await asyncio.sleep(0)
                if any(task.done() for task in interruptions):
                    return False
                self._streams.sent_bytes += len(chunk)
                chunk = await anext(self._chunks, None)
        except Abort:
            return False
        return True


async def _wait_for_disconnect(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
