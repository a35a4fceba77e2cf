"""The API process. Its argument is the file descriptor of a socket that already listens."""

import asyncio
import contextlib
import gc
import logging
import os
import resource
import socket
import sys
from types import FrameType

import uvicorn
import uvloop

from maxenum_app.api.application import create_app
from maxenum_app.api.dependencies import Services
from maxenum_app.api.intake.parsers import Parsers
from maxenum_app.api.keys import KeyRing
from maxenum_app.api.streaming import Streams
from maxenum_app.logs import start_logging
from maxenum_app.settings import Settings, load_limits, load_settings
from maxenum_worker.access import require_access
from maxenum_worker.errors import Incompatible, Unavailable
from maxenum_worker.store import Store

log = logging.getLogger("maxenum.api")

_OPEN_FILES = 65536
_GRACE_S = 2
_KEEP_ALIVE_S = 75  # Longer than clients and proxies keep an idle connection, so they close it.


class _Server(uvicorn.Server):
    """uvicorn waits for open streams at shutdown, so they are told to end first."""

    def __init__(self, services: Services) -> None:
        self._streams = services.streams
        config = uvicorn.Config(
            create_app(services),
            http="httptools",
            ws="none",
            lifespan="off",
            log_config=None,
            access_log=services.settings.log_level == "debug",
            server_header=False,
            backlog=socket.SOMAXCONN,
            timeout_keep_alive=_KEEP_ALIVE_S,
            timeout_graceful_shutdown=_GRACE_S,
        )
        super().__init__(config)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._streams.stopping.set()
        await super().shutdown(sockets)

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # uvicorn's own would raise the signal again, before the store has closed.
        self.should_exit = True


async def _serve(listener: socket.socket, settings: Settings) -> None:
    assert settings.redis, "The launcher sets MAXENUM_REDIS."
    async with (
        Store(settings.redis, settings.store) as store,
        Parsers(settings.large_uploads, settings.parse_timeout_s) as parsers,
        asyncio.TaskGroup() as tasks,
    ):
        streams, keys = Streams(settings.max_streams), KeyRing(settings.api_keys)
        server = _Server(Services(settings, load_limits(), keys, store, parsers, streams))
        checking = None
        if outage := await _check_redis(settings.redis, store):
            log.warning("Until Redis answers, routes answer 503. %s", outage)
            checking = tasks.create_task(_check_redis_when_it_answers(settings.redis, store))
        gc.freeze()  # Spares each full collection a walk over all that was imported.
        await server.serve([listener])
        if checking:
            checking.cancel()


async def _check_redis(url: str, store: Store) -> Unavailable | None:
    try:
        await asyncio.to_thread(require_access, url)
        for warning in await store.check():
            log.warning("%s", warning)
    except Unavailable as outage:
        return outage
    return None


async def _check_redis_when_it_answers(url: str, store: Store) -> None:
    while await _check_redis(url, store):
        await asyncio.sleep(1.0)


def _allow_many_connections() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, _OPEN_FILES)
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


def _is_news(record: logging.LogRecord) -> bool:
    """Leaving a response unfinished is how a download is aborted, and no fault."""
    return "without completing response" not in str(record.msg)


def main() -> None:
    settings = load_settings()
    start_logging(settings.log_level)
    logging.getLogger("uvicorn.error").addFilter(_is_news)
    _allow_many_connections()
    listener = socket.socket(fileno=int(sys.argv[1]))
    listener.set_inheritable(False)
    try:
        uvloop.run(_serve(listener, settings))
    except* Incompatible as errors:
        log.error("%s", errors.exceptions[0])
        sys.exit(os.EX_CONFIG)


main()
