"""Requests that outlast a restart of the server."""

import json
import random
import time
import uuid
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import httpx
from httpx_sse import EventSource, ServerSentEvent

from maxenum_app.client._errors import AccessDenied, Unreachable, refusal
from maxenum_app.client._files import Part
from maxenum_app.client._objects import plain
from maxenum_app.client._records import Json

_AWAY = {502, 503, 504}
# Reading a large upload takes the server minutes, but an open stream speaks once a second.
_CALL_TIMEOUT = httpx.Timeout(900, connect=10)
_STREAM_TIMEOUT = httpx.Timeout(30, connect=10)

_encode = partial(json.dumps, default=plain, separators=(",", ":"))


class Away(Exception):
    """The server is away, or the connection broke. Trying again may help."""


class Outage:
    """Paces the attempts to get through, and gives up when they have failed for too long."""

    def __init__(self, connection: "Connection") -> None:
        self._connection = connection
        self.end()

    def end(self) -> None:
        self._began: float | None = None
        self._delay_s = 0.05

    def wait(self, cause: Away) -> None:
        self._began = self._began or time.monotonic()
        # A server that has never answered is more likely a wrong address than a restart.
        patience_s = self._connection.patience_s if self._connection.has_answered else 0
        if time.monotonic() - self._began >= patience_s:
            url = self._connection.url
            raise Unreachable(f"Cannot reach the server at {url}: {cause}") from cause.__cause__
        time.sleep(self._delay_s * random.uniform(0.5, 1))
        self._delay_s = min(2 * self._delay_s, 2.0)


class Connection:
    def __init__(self, url: str, api_key: str | None, patience_s: float) -> None:
        self.url = url if "://" in url else f"http://{url}"
        self.patience_s = patience_s
        self.has_answered = False
        api_key = (api_key or "").strip()
        if not (api_key.isascii() and api_key.isprintable()):
            # httpx would quote the key in its own complaint.
            raise AccessDenied(401, {"detail": "The key holds a character that no key can have."})
        headers = {"Authorization": f"Bearer {api_key}"} if api_key else {}
        try:
            self._http = httpx.Client(base_url=self.url, headers=headers, timeout=_CALL_TIMEOUT)
        except httpx.InvalidURL as error:
            raise Unreachable(f"{url} is not a server's address: {error}") from error

    def close(self) -> None:
        self._http.close()

    def call(self, method: str, path: str, **arguments: Any) -> Any:
        """The JSON answer, if there is one."""
        response = self.answer(method, path, **arguments)
        return response.json() if response.content else None

    def answer(self, method: str, path: str, **arguments: Any) -> httpx.Response:
        """The request is repeated while the server is away."""
        outage = Outage(self)
        while True:
            try:
                return self._send(self._http.build_request(method, path, **arguments))
            except Away as cause:
                outage.wait(cause)

    def post_job(self, request: Json, files: Sequence[Part] = ()) -> Any:
        """The key makes a repeated attempt find the job that an earlier one made."""
        headers = {"Idempotency-Key": str(uuid.uuid4())}
        if not files:
            headers["Content-Type"] = "application/json"
            body = _encode(request, ensure_ascii=False, allow_nan=False)
            return self.call("POST", "/v1/jobs", content=body, headers=headers)
        form = {name: _form_text(value) for name, value in request.items()}
        return self.call("POST", "/v1/jobs", data=form, files=files, headers=headers)

    def stream(self, path: str, query: Json) -> Generator[ServerSentEvent, None, None]:
        """The events of one connection."""
        with self._open(path, query, _STREAM_TIMEOUT) as response:
            yield from EventSource(response).iter_sse()

    def chunks(self, path: str, query: Json) -> Iterator[bytes]:
        """A download, which is silent for as long as its job finds nothing."""
        with self._open(path, query, httpx.Timeout(None, connect=10)) as response:
            yield from response.iter_bytes()

    @contextmanager
    def _open(self, path: str, query: Json, timeout: httpx.Timeout) -> Iterator[httpx.Response]:
        request = self._http.build_request("GET", path, params=query, timeout=timeout)
        response = self._send(request, stream=True)
        try:
            yield response
        except httpx.TransportError as error:
            raise Away(_describe(error)) from error
        finally:
            response.close()

    def _send(self, request: httpx.Request, *, stream: bool = False) -> httpx.Response:
        try:
            response = self._http.send(request, stream=stream)
            self.has_answered = True
            if response.is_success:
                return response
            response.read()
        except httpx.TransportError as error:
            raise Away(_describe(error)) from error
        refused = refusal(response)
        if refused.status in _AWAY:
            raise Away(str(refused)) from refused
        raise refused


def _form_text(value: object) -> str:
    return value if isinstance(value, str) else _encode(value)


def _describe(error: httpx.TransportError) -> str:
    return str(error) or type(error).__name__
