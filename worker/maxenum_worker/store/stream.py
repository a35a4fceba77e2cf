"""Following one job until it rests."""

import asyncio
import contextlib
import time
from collections import deque
from collections.abc import Iterator
from typing import Self

from maxenum_worker.errors import Unavailable
from maxenum_worker.records import AT_REST, Job, Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.batches import Batches
from maxenum_worker.store.decoding import decode_job
from maxenum_worker.store.news import News
from maxenum_worker.store.readers import Readers

_PROGRESS_EVERY_S = 1.0
_READ_BYTES = 600_000  # A stalled client costs this process two such batches, or a packed segment.


class Stream:
    """Yields solutions, the active job about once a second, and last the job at rest.

    It holds no connection while it waits. Asking for an item confirms that the one before was
    sent. Always `aclose` it, which gives up its place in the window.
    """

    job: Job
    position: int
    """The next solution to be yielded."""

    def __init__(
        self, batches: Batches, news: News, readers: Readers, owner: str, job_id: str
    ) -> None:
        self._batches, self._link = batches, batches.link
        self._news = news
        self._readers = readers
        self._owner = owner
        self._job_id = job_id
        self._reader: str | None = None
        self._run: str | None = None
        self._unsent: Iterator[Solutions] = iter(())
        self._items: deque[Job] = deque()
        self._bell = asyncio.Event()
        self._progress_at = time.monotonic() + _PROGRESS_EVERY_S
        self._ended = False

    async def open(self, after: int | None, solutions: bool) -> None:
        """Take a place in the window, or raise the reason why not."""
        reply = await self._link.run("get_job", owner=self._owner, job=self._job_id)
        self.job = decode_job(reply)
        self.position = self.job.first if after is None else after
        self._bell.set()
        if solutions and not self.job.count_only:
            self._reader = self._readers.open(self._job_id)
        self._news.add(self._bell, self._job_id, solutions=self._reader is not None)
        if self._reader is not None:
            await self._look(describe=False)

    async def aclose(self) -> None:
        self._ended = True
        self._unsent = iter(())
        self._items.clear()
        self._news.remove(self._bell, self._job_id)
        if self._reader is not None:
            self._readers.close(self._reader)

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Solutions | Job:
        while True:
            if batch := next(self._unsent, None):
                self.position = batch.end
                return batch
            if self._items:
                return self._items.popleft()
            if self._ended:
                raise StopAsyncIteration
            await self._wait_and_look()

    async def _wait_and_look(self) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(self._progress_at - time.monotonic()):
                await self._bell.wait()
        due = time.monotonic() >= self._progress_at
        try:
            await self._look(describe=due)
        except Unavailable:
            if due and not self.job.at_rest():
                self._items.append(self.job)
        if due:
            # Counted from the answer, so that a crowd of streams slows down instead of piling up.
            self._progress_at = time.monotonic() + _PROGRESS_EVERY_S

    async def _look(self, describe: bool) -> None:
        self._bell.clear()
        if self._reader is None:
            reply = await self._link.run("get_job", owner=self._owner, job=self._job_id)
            await self._report(reply, progress=describe, caught_up=True)
            return
        found = await self._batches.read(
            owner=self._owner,
            job=self._job_id,
            position=self.position,
            reader=self._reader,
            lease_s=self._readers.lease_s,
            run=self._run,
            bytes=_READ_BYTES,
            describe=describe,
        )
        self._run = found.run
        self._unsent = found.batches
        if found.look_again:
            self._bell.set()
        if found.job is not None:
            await self._report(found.job, progress=describe, caught_up=found.stop == found.position)

    async def _report(self, reply: Reply, progress: bool, caught_up: bool) -> None:
        if reply["state"] in AT_REST:
            if caught_up:
                self.job, self._ended = decode_job(reply), True
                self._items.append(self.job)
        elif progress:
            self.job = decode_job(reply, await self._link.stall(max_age_s=_PROGRESS_EVERY_S / 2))
            self._items.append(self.job)
