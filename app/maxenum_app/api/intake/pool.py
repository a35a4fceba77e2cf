"""Child processes that run functions for the API, one call at a time each."""

import asyncio
import logging
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Pipe
from multiprocessing.reduction import send_handle
from typing import IO, cast

from maxenum_app.api.intake.child import Call, Outcome

log = logging.getLogger("maxenum.api")

_SLOW_S = 0.1
_RETRY_S = 1.0


class _Child:
    def __init__(self) -> None:
        self._connection, far_end = Pipe()
        with far_end:
            command = [sys.executable, "-P", "-m", f"{__package__}"]
            self._process = subprocess.Popen(
                [*command, str(far_end.fileno()), str(os.getpid())], pass_fds=[far_end.fileno()]
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def wait_ready(self) -> None:
        self._connection.recv()

    def run(self, call: Call, file: IO[bytes] | None) -> Outcome:
        self._connection.send(call)
        if file is not None:
            send_handle(self._connection, file.fileno(), self._process.pid)
        return cast(Outcome, self._connection.recv())

    def kill(self) -> None:
        self._process.kill()

    def reap(self) -> None:
        self._process.wait()


class Pool:
    """One child waits warm, and another starts whenever slow work leaves none idle."""

    def __init__(self, capacity: int, timeout_s: float) -> None:
        self._capacity, self._timeout_s = capacity, timeout_s
        self._threads = ThreadPoolExecutor(2 * capacity, thread_name_prefix="parser")
        self._children: set[_Child] = set()
        self._idle: asyncio.Queue[_Child] = asyncio.Queue()
        self._starting: asyncio.Task[None] | None = None
        self._closed = False
        self._keep_one_idle()

    async def run(self, call: Call, file: IO[bytes] | None) -> Outcome:
        """Raises TimeoutError if the call takes too long, and ChildProcessError if it dies."""
        while not (child := await self._idle.get()).alive:
            self._retire(child)
        loop = asyncio.get_running_loop()
        spare = loop.call_later(_SLOW_S, self._keep_one_idle)
        reusable = False
        try:
            async with asyncio.timeout(self._timeout_s):
                outcome = await loop.run_in_executor(self._threads, child.run, call, file)
            reusable = not outcome.bloated
            return outcome
        except TimeoutError:
            raise
        except (EOFError, OSError) as error:
            raise ChildProcessError from error
        finally:
            spare.cancel()
            if reusable:
                self._idle.put_nowait(child)
            else:
                self._retire(child)

    def close(self) -> None:
        self._closed = True
        if self._starting is not None:
            self._starting.cancel()
        for child in list(self._children):
            self._retire(child)
        self._threads.shutdown()

    def _retire(self, child: _Child) -> None:
        if child in self._children:
            self._children.remove(child)
            child.kill()
            self._threads.submit(child.reap)
            self._keep_one_idle()

    def _keep_one_idle(self) -> None:
        wanted = self._idle.empty() and len(self._children) < self._capacity and not self._closed
        if wanted and self._starting is None:
            self._starting = asyncio.create_task(self._start_child())

    async def _start_child(self) -> None:
        child = None
        try:
            self._children.add(child := _Child())
            await asyncio.get_running_loop().run_in_executor(self._threads, child.wait_ready)
        except (EOFError, OSError) as error:
            log.error("A parser process did not start (%r); trying again", error)
            if child is not None:
                self._retire(child)
            await asyncio.sleep(_RETRY_S)
        else:
            self._idle.put_nowait(child)
        self._starting = None
        self._keep_one_idle()
