"""What a parser child does: take a call, run it, and send back a value or a problem."""

import logging
import os
import resource
import sys
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.reduction import recv_handle

from maxenum import MaxenumError
from maxenum_app.api.problems import Problem, library_problem

log = logging.getLogger("maxenum.api")

_BLOATED_BYTES = 300 << 20


@dataclass(frozen=True)
class Call:
    function: Callable[..., object]
    arguments: tuple[object, ...]
    with_file: bool
    """Whether an open file follows, to be the function's first argument."""


@dataclass(frozen=True)
class Outcome:
    value: object
    problem: Problem | None
    bloated: bool
    """The child has grown large. Ending it is the one sure way to give the memory back."""


def answer_calls(connection: Connection) -> None:
    """Say "ready", then work until the API closes its end."""
    connection.send(None)
    while True:
        connection.send(_answer(connection.recv(), connection))


def _answer(call: Call, connection: Connection) -> Outcome:
    value, problem = None, None
    try:
        if call.with_file:
            with os.fdopen(recv_handle(connection), "rb") as file:
                value = call.function(file, *call.arguments)
        else:
            value = call.function(*call.arguments)
    except Problem as error:
        problem = error
    except MaxenumError as error:
        problem = library_problem(error)
    except MemoryError:
        problem = Problem("too_large", "The server lacks the memory for this. Send less.")
    except Exception:
        log.exception("Reading a request failed")
        problem = Problem("internal", "Reading the request failed. The server's log says why.")
    return Outcome(value, problem, _peak_bytes() > _BLOATED_BYTES)


def _peak_bytes() -> int:
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # On Linux, ru_maxrss starts at the parent's size.
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) << 10 for line in status if line.startswith("VmHWM"))
