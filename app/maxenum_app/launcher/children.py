"""A child process that is started again when it dies."""

import contextlib
import logging
import os
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from maxenum_app.launcher.errors import LaunchError
from maxenum_app.parent_death import KERNEL_SIGNALS_ORPHANS, Watcher, end_with_parent

log = logging.getLogger("maxenum.launcher")

_STEADY_S = 10.0
_LONGEST_DELAY_S = 5.0


@dataclass(frozen=True)
class Program:
    name: str
    command: Sequence[str]
    environment: Mapping[str, str] = field(default_factory=dict)
    """Added to the launcher's own."""
    directory: Path | None = None
    descriptors: Sequence[int] = ()
    """Open files that the child inherits."""
    orphan_signal: signal.Signals = signal.SIGKILL
    """What the child gets if the launcher dies without stopping it."""
    essential: bool = True
    """Whether its death during the launch ends the launch."""


class Child:
    """Runs in a session of its own, so that Ctrl-C reaches only the launcher."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._delay_s = 0.0
        self._restart_at: float | None = None
        self._start()

    def _start(self) -> None:
        program = self.program
        self._process = subprocess.Popen(
            program.command,
            env={**os.environ, **program.environment},
            cwd=program.directory,
            pass_fds=program.descriptors,
            stdin=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=partial(end_with_parent, os.getpid(), program.orphan_signal),
        )
        self._started_at = time.monotonic()
        self._swept = False
        self._watcher = (
            None if KERNEL_SIGNALS_ORPHANS else Watcher(self._process.pid, program.orphan_signal)
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def revive(self) -> None:
        """Start a dead child again: at once the first time, ever later if it keeps dying."""
        if self.alive:
            return
        if self._process.returncode == os.EX_CONFIG:
            raise LaunchError(f"{self.program.name} cannot run as set up, for the reason above.")
        now = time.monotonic()
        if self._restart_at is None:
            self._sweep()
            if now - self._started_at > _STEADY_S:
                self._delay_s = 0.0
            self._restart_at = now + self._delay_s
            self._delay_s = min(2 * self._delay_s + 0.1, _LONGEST_DELAY_S)
            log.warning("%s %s; starting it again", self.program.name, self.fate)
        if now >= self._restart_at:
            self._restart_at = None
            self._start()

    @property
    def fate(self) -> str:
        status = self._process.returncode
        return f"died of signal {-status}" if status < 0 else f"exited with status {status}"

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def kill(self) -> None:
        self._sweep()
        self._process.wait()

    def _sweep(self) -> None:
        """End the child's whole process group, with whatever it forked."""
        if self._swept:
            return
        self._swept = True
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        if self._watcher is not None:
            self._watcher.dismiss()
