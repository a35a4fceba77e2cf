"""A small pool of child processes that run functions for the API."""

import asyncio
import contextlib
import os
import subprocess
import sys
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Pipe
from multiprocessing.reduction import send_handle
from typing import IO, TypeVar, cast

from maxenum_app.api.intake.child import Call, Outcome
from maxenum_app.api.problems import Problem

T = TypeVar("T")

_LARGE_BYTES = 1 << 20
_KEPT_FOR_SMALL = 3
_SLOW_S = 0.1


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


class Parsers:
    """One child waits warm, and another starts whenever slow work leaves none idle.

    Large inputs may take only `large_at_once` children, so that small ones always find a place.
    """

    def __init__(self, large_at_once: int, timeout_s: float) -> None:
        self._capacity = large_at_once + _KEPT_FOR_SMALL
        self._large = asyncio.Semaphore(large_at_once)
        self._timeout_s = timeout_s
        self._threads = ThreadPoolExecutor(2 * self._capacity, thread_name_prefix="parser")
        self._children: set[_Child] = set()
        self._idle: asyncio.Queue[_Child] = asyncio.Queue()
        self._starting: asyncio.Task[None] | None = None
        self._closed = False

    @contextlib.asynccontextmanager
    async def running(self) -> AsyncIterator["Parsers"]:
        try:
            await self._start_child()
            yield self
        finally:
            self._closed = True
            for child in self._children:
                child.kill()
            self._threads.shutdown()

    async def run(
        self,
        function: Callable[..., T],
        *arguments: object,
        size: int,
        file: IO[bytes] | None = None,
    ) -> T:
        """Call `function([file,] *arguments)` in a child. `size` is the input's, in bytes."""
        async with self._large if size > _LARGE_BYTES else contextlib.nullcontext():
            outcome = await self._run(Call(function, arguments, file is not None), file)
        if outcome.problem is not None:
            raise outcome.problem
        return cast(T, outcome.value)

    async def _run(self, call: Call, file: IO[bytes] | None) -> Outcome:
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
            raise Problem(
                "too_large",
                f"Reading the request took over {self._timeout_s:g} s. "
                "Send a smaller one, or raise MAXENUM_PARSE_TIMEOUT_S.",
            ) from None
        except (EOFError, OSError) as error:
            raise Problem(
                "unavailable",
                "The process that was reading the request died, perhaps for lack of memory. "
                "Try again, or send a smaller graph.",
            ) from error
        finally:
            spare.cancel()
            if reusable:
                self._idle.put_nowait(child)
            else:
                self._retire(child)

    def _retire(self, child: _Child) -> None:
        child.kill()
        self._children.discard(child)
        if not self._closed:
            self._threads.submit(child.reap)
        self._keep_one_idle()

    def _keep_one_idle(self) -> None:
        wanted = self._idle.empty() and len(self._children) < self._capacity and not self._closed
        if wanted and self._starting is None:
            self._starting = asyncio.create_task(self._start_spare())

    async def _start_spare(self) -> None:
        while not self._closed:
            try:
                await self._start_child()
                break
            except (EOFError, OSError):
                await asyncio.sleep(1.0)
        self._starting = None

    async def _start_child(self) -> None:
        child = _Child()
        self._children.add(child)
        try:
            await asyncio.get_running_loop().run_in_executor(self._threads, child.wait_ready)
        except (EOFError, OSError):
            self._children.discard(child)
            raise
        self._idle.put_nowait(child)
