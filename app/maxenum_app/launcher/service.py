"""Which processes make up the service, and the order in which they start and stop."""

import logging
import os
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from difflib import get_close_matches
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from maxenum_app.launcher.children import Program
from maxenum_app.launcher.errors import LaunchError
from maxenum_app.launcher.folder import open_folder
from maxenum_app.launcher.listener import listen, local_url
from maxenum_app.launcher.supervisor import Supervisor
from maxenum_app.launcher.valkey import place_valkey
from maxenum_app.settings import VARIABLES, Settings

log = logging.getLogger("maxenum.launcher")

_GRACE_S = 5.0
_VALKEY_GRACE_S = 60.0
# -P keeps files in the current directory from being imported in place of our modules.
_PYTHON = (sys.executable, "-P", "-m")


def run_service(settings: Settings, on_ready: Callable[[str], None]) -> None:
    """Serve until a signal says stop. `on_ready` gets the URL once jobs can run."""
    _warn_of_misspelt_variables()
    supervisor = Supervisor()
    redis = nullcontext(settings.redis) if settings.redis else _embedded(settings, supervisor)
    with listen(settings) as listener, redis as redis_url:
        if supervisor.stopping:
            return
        programs = [_api(listener, settings, redis_url), *_workers(settings.workers, redis_url)]
        with supervisor.running(programs, _GRACE_S):
            url = local_url(listener)
            # Someone else's Redis may come later, and without workers of our own so may they.
            probe = "/readyz" if settings.workers and not settings.redis else "/healthz"
            supervisor.wait_until(lambda: _answers(url, probe))
            if not supervisor.stopping:
                on_ready(url)
            supervisor.watch()


def run_workers(count: int, redis_url: str) -> None:
    """Work until a signal says stop. A plug-in that crashes a worker costs only a restart."""
    _warn_of_misspelt_variables()
    supervisor = Supervisor()
    with supervisor.running(_workers(count, redis_url), _GRACE_S):
        supervisor.watch()


@contextmanager
def _embedded(settings: Settings, supervisor: Supervisor) -> Iterator[str]:
    with (
        open_folder(settings.data_dir) as folder,
        place_valkey(folder) as valkey,
        supervisor.running([valkey.program], _VALKEY_GRACE_S),
    ):
        try:
            supervisor.wait_until(valkey.answers)
        except LaunchError as error:
            raise LaunchError(f"{error} {valkey.last_words()}") from None
        yield valkey.url


def _api(listener: socket.socket, settings: Settings, redis_url: str) -> Program:
    # The launcher keeps the socket, so that requests wait while a dead API is started again.
    return Program(
        "The API",
        [*_PYTHON, "maxenum_app.api", str(listener.fileno())],
        {"MAXENUM_REDIS": redis_url, "MAXENUM_HOST": settings.host},
        descriptors=[listener.fileno()],
    )


def _workers(count: int, redis_url: str) -> list[Program]:
    # The URL may hold a password, so it stays off the command line.
    command, environment = [*_PYTHON, "maxenum_worker"], {"MAXENUM_REDIS": redis_url}
    # A stored job that crashes its worker must not keep the service from starting.
    return [
        Program(f"Worker {number}", command, environment, essential=False)
        for number in range(1, count + 1)
    ]


def _answers(url: str, path: str) -> bool:
    connection = HTTPConnection(urlsplit(url).netloc, timeout=1.0)
    try:
        connection.request("GET", path)
        return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()


def _warn_of_misspelt_variables() -> None:
    for name in os.environ.keys() - VARIABLES:
        if name.startswith("MAXENUM_") and (close := get_close_matches(name, VARIABLES, 1, 0.85)):
            log.warning("The server does not read %s. Did you mean %s?", name, close[0])
