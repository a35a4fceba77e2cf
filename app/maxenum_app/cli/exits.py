"""How the command ends: one exit code for each thing that a script may want to tell apart."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

import click

from maxenum_app.cli.terminal import printable


class Exit(IntEnum):
    FAILED = 1
    BAD_REQUEST = 2
    BAD_GRAPH = 3
    BAD_CHECKPOINT = 4
    SERVER = 5
    INCOMPLETE = 6
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class Failure(click.ClickException):
    """An error message with its exit code."""

    def __init__(self, message: str, code: Exit = Exit.FAILED) -> None:
        super().__init__(printable(message))
        self.exit_code = int(code)  # type: ignore[misc]


@contextmanager
def telling_exit_codes() -> Iterator[None]:
    """Turn every expected error into a message and a code, with no traceback."""
    try:
        yield
    except KeyboardInterrupt:
        raise click.exceptions.Exit(Exit.INTERRUPTED) from None
    except BrokenPipeError:
        # Python flushes standard output once more as it ends, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise click.exceptions.Exit(Exit.BROKEN_PIPE) from None
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        raise Failure(cause) from error
    except (click.ClickException, click.exceptions.Exit):
        raise
    except Exception as error:
        if code := _code_of(error):
            raise Failure(str(error), code) from error
        raise


def _code_of(error: Exception) -> Exit | None:
    from maxenum import CheckpointError, GraphError, MaxenumError, RequestError
    from maxenum_app.client import ClientError

    codes = {
        CheckpointError: Exit.BAD_CHECKPOINT,
        RequestError: Exit.BAD_REQUEST,
        GraphError: Exit.BAD_GRAPH,
        ClientError: Exit.SERVER,
        MaxenumError: Exit.FAILED,
    }
    return next((code for kind, code in codes.items() if isinstance(error, kind)), None)
