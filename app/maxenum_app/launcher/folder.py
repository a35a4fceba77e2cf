"""The data folder: its version, and the locks that keep two servers out of it."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from maxenum_app.launcher.disk import Reserve
from maxenum_app.launcher.errors import LaunchError

VERSION = 1
"""Of the folder's layout. The records inside Valkey carry versions of their own."""

_VALKEY_EXIT_S = 60.0


@dataclass(frozen=True)
class DataFolder:
    valkey: Path
    """Where Valkey keeps its append-only file."""
    valkey_lock: int
    """For Valkey to inherit: it outlives a killed launcher by the time it takes to flush."""
    results: Path
    """Where results are kept, unless MAXENUM_RESULTS says otherwise."""
    address_file: Path
    """Holds the URL of the running Valkey."""


@contextmanager
def open_folder(path: Path) -> Iterator[DataFolder]:
    """Create the folder if need be, and hold it for this server alone."""
    valkey = path / "valkey"
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = (path / "maxenum.lock").open("ab")
    except OSError as error:
        raise LaunchError(
            f"The data folder {path} cannot be written ({error.strerror}). "
            "Choose another with --data-dir."
        ) from error
    with lock:
        if not _acquire(lock, patience_s=1.0):
            raise LaunchError(
                f"Another maxenum is using the data folder {path}. "
                "Stop it, or choose another folder with --data-dir."
            )
        _check_version(path / "maxenum.version")
        with writing(valkey):
            valkey.mkdir(mode=0o700, exist_ok=True)
            Reserve(valkey).adjust()
            valkey_lock = (valkey / "lock").open("ab")
        with valkey_lock:
            if not _acquire(valkey_lock, patience_s=_VALKEY_EXIT_S):
                raise LaunchError(
                    f"A valkey-server from an earlier run still uses {valkey}. Stop it first."
                )
            yield DataFolder(valkey, valkey_lock.fileno(), path / "results", path / "redis-url")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """The error of a write to a full disk names no file by itself."""
    try:
        yield
    except OSError as error:
        raise LaunchError(
            f"Cannot write {error.filename or path}: {error.strerror}. "
            "Mend that, or choose another folder with --data-dir."
        ) from error


def _acquire(file: IO[bytes], patience_s: float) -> bool:
    deadline = time.monotonic() + patience_s
    while True:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.05)
        else:
            return True


def _check_version(marker: Path) -> None:
    found = marker.read_text(errors="replace").strip() if marker.exists() else ""
    if not found:
        with writing(marker):
            marker.write_text(f"{VERSION}\n")
    elif found != str(VERSION):
        raise LaunchError(
            f"The data folder {marker.parent} has version {found[:20]}, and this maxenum reads "
            f"version {VERSION}. Upgrade maxenum, or choose another folder with --data-dir."
        )
