"""Which processes make up the service, and the order in which they start and stop."""

import os
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from maxenum_app.launcher.children import Program
from maxenum_app.launcher.disk import DiskKeeper
from maxenum_app.launcher.errors import LaunchError
from maxenum_app.launcher.folder import open_folder, writing
from maxenum_app.launcher.listener import listen, local_url
from maxenum_app.launcher.repair import repair
from maxenum_app.launcher.supervisor import Supervisor
from maxenum_app.launcher.valkey import place_valkey
from maxenum_app.launcher.variables import warn_of_misspelt_variables
from maxenum_app.settings import Settings
from maxenum_worker.address import parse_address

_GRACE_S = 5.0
_VALKEY_GRACE_S = 60.0
# -P keeps files in the current directory from being imported in place of our modules.
_PYTHON = (sys.executable, "-P", "-m")

Variables = dict[str, str]


def run_service(settings: Settings, on_ready: Callable[[str], None]) -> None:
    """Serve until a signal says stop. `on_ready` gets the URL once jobs can run."""
    warn_of_misspelt_variables()
    supervisor = Supervisor()
    redis = {"MAXENUM_REDIS": settings.redis} if settings.redis else None
    storage = nullcontext(redis) if redis else _embedded(settings, supervisor)
    with listen(settings) as listener, storage as variables:
        if supervisor.stopping:
            return
        programs = [_api(listener, settings, variables), *_workers(settings.workers, variables)]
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
    warn_of_misspelt_variables()
    supervisor = Supervisor()
    with supervisor.running(_workers(count, {"MAXENUM_REDIS": redis_url}), _GRACE_S):
        supervisor.watch()


def repair_data_folder(settings: Settings) -> list[str]:
    """Returns the lines of a report."""
    with open_folder(settings.data_dir) as folder, writing(folder.valkey):
        return repair(folder.valkey)


@contextmanager
def _embedded(settings: Settings, supervisor: Supervisor) -> Iterator[Variables]:
    """Runs Valkey, and gives the variables that lead a child to it and to the results."""
    with (
        open_folder(settings.data_dir) as folder,
        place_valkey(folder) as valkey,
        supervisor.running([valkey.program], _VALKEY_GRACE_S),
    ):
        try:
            supervisor.wait_until(valkey.answers)
        except LaunchError as error:
            raise LaunchError(f"{error} {valkey.last_words()}") from None
        keeper = DiskKeeper(parse_address(valkey.url), folder.valkey)
        keeper.tend()
        supervisor.chores.append(keeper.tend)
        variables = {"MAXENUM_REDIS": valkey.url}
        if not os.environ.get("MAXENUM_RESULTS"):
            with writing(folder.results):
                folder.results.mkdir(mode=0o700, exist_ok=True)
            variables["MAXENUM_RESULTS"] = str(folder.results)
        yield variables


def _api(listener: socket.socket, settings: Settings, variables: Variables) -> Program:
    # The launcher keeps the socket, so that requests wait while a dead API is started again.
    return Program(
        "The API",
        [*_PYTHON, "maxenum_app.api", str(listener.fileno())],
        {**variables, "MAXENUM_HOST": settings.host},
        descriptors=[listener.fileno()],
    )


def _workers(count: int, variables: Variables) -> list[Program]:
    # The URL may hold a password, so it stays off the command line.
    command = [*_PYTHON, "maxenum_worker"]
    # A stored job that crashes its worker must not keep the service from starting.
    return [
        Program(f"Worker {number}", command, variables, essential=False)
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
