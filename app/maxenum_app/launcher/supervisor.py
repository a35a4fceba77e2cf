"""Keeps child processes alive until a signal says stop."""

import logging
import select
import signal
import socket
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from maxenum_app.launcher.children import Child, Program
from maxenum_app.launcher.errors import LaunchError

log = logging.getLogger("maxenum.launcher")

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Supervisor:
    """Takes over the process's signals, so make it in the main thread, and only one."""

    def __init__(self) -> None:
        self._children: list[Child] = []
        self.chores: list[Callable[[], None]] = []
        """Called a few times a second while it watches."""
        self._stop_requests = 0
        self._wakeup, self._wakeup_writer = socket.socketpair()
        self._wakeup_writer.setblocking(False)
        signal.set_wakeup_fd(self._wakeup_writer.fileno(), warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)
        for number in _STOP_SIGNALS:
            under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
            if not under_nohup:
                signal.signal(number, self._request_stop)

    @property
    def stopping(self) -> bool:
        return self._stop_requests > 0

    @contextmanager
    def running(self, programs: Iterable[Program], grace_s: float) -> Iterator[None]:
        """Start the programs. On leaving they get SIGTERM, and SIGKILL after `grace_s`."""
        children: list[Child] = []
        try:
            for program in programs:
                children.append(Child(program))
            self._children += children
            yield
        finally:
            self._stop(children, grace_s)

    def wait_until(self, condition: Callable[[], bool]) -> None:
        """Or until told to stop."""
        while not (self.stopping or condition()):
            for child in self._children:
                if not child.program.essential:
                    child.revive()
                elif not child.alive:
                    raise LaunchError(f"{child.program.name} {child.fate} while starting.")
            self._sleep(0.05)

    def watch(self) -> None:
        """Restart whatever dies, until told to stop."""
        while not self.stopping:
            for child in self._children:
                child.revive()
            for chore in self.chores:
                chore()
            self._sleep(0.25)
        log.info("Stopping")

    def _stop(self, children: list[Child], grace_s: float) -> None:
        for child in children:
            child.ask_to_stop()
        deadline = time.monotonic() + grace_s
        requests = self._stop_requests
        while time.monotonic() < deadline and any(child.alive for child in children):
            if self._stop_requests > requests:  # Ctrl-C again.
                break
            self._sleep(0.1)
        for child in children:
            child.kill()

    def _request_stop(self, *_: object) -> None:
        self._stop_requests += 1

    def _sleep(self, seconds: float) -> None:
        """Any signal, a child's death among them, cuts the sleep short."""
        if select.select([self._wakeup], [], [], seconds)[0]:
            self._wakeup.recv(4096)
