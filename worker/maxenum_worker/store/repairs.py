"""Computing a lost segment again: a hidden job lists its solutions from the tuple before it."""

import asyncio
import contextlib
import logging
from collections.abc import Awaitable, Callable

from maxenum_worker.errors import PositionGone, StoreError, Unavailable
from maxenum_worker.kept.segments import batches_of
from maxenum_worker.records import Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.jobs import Jobs
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.segments import batches_in_redis, get_segment, put_segment
from maxenum_worker.store.stream import Stream

log = logging.getLogger("maxenum.store")

_WAIT_S = 30.0


class Repairs:
    def __init__(
        self, link: Link, kept: Kept, jobs: Jobs, follow: Callable[[str, str], Awaitable[Stream]]
    ) -> None:
        self._link, self._kept, self._jobs, self._follow = link, kept, jobs, follow
        self.running: dict[str, asyncio.Task[None]] = {}

    async def repair(self, owner: str, job_id: str, lost: Reply) -> None:
        """Raises `Unavailable` while it takes long, and `PositionGone` if it cannot be done."""
        name = lost["name"]
        if name not in self.running:
            self.running[name] = asyncio.create_task(self._repair(owner, job_id, lost))
            self.running[name].add_done_callback(lambda _: self.running.pop(name).cancel())
        task = self.running[name]
        await asyncio.wait([task], timeout=_WAIT_S)
        if not task.done():
            raise Unavailable(f"{_name(lost)} A worker is computing them again. Try again later.")
        task.result()

    async def _repair(self, owner: str, job_id: str, lost: Reply) -> None:
        job = await self._link.run("get_job", owner=owner, job=job_id)
        first, end = int(lost["first"]), int(lost["end"])
        if int(job["workers"]) > 1:
            raise _gone(lost, "A parallel job's order cannot be repeated, so only a new job lists")
        log.warning("job=%s %s They are computed again.", job_id, _name(lost))
        start = await self._checkpoint_before(owner, job_id, first, int(job["held_from"]))
        hidden = await self._jobs.list_again(owner, job, start, lost)
        try:
            async with contextlib.aclosing(await self._follow(owner, hidden)) as stream:
                batches = [item async for item in stream if isinstance(item, Solutions)]
        finally:
            with contextlib.suppress(StoreError):
                await self._jobs.delete(owner, hidden)
        if not batches or batches[-1].end != end:
            why = f"Computing them again failed ({stream.job.error})"
            raise _gone(lost, f"{why}, so only a new job lists")
        await put_segment(self._link, self._kept, job_id, batches, lost["name"])

    async def _checkpoint_before(self, owner: str, job: str, position: int, oldest: int) -> bytes:
        while position > oldest:
            at = await self._link.run("peek", owner=owner, job=job, position=position - 1, bytes=0)
            if segment := at.get("segment"):
                data = await get_segment(self._kept, job, segment)
                before = list(batches_of(data, int(segment["first"]), position - 1)) if data else []
                position = int(segment["first"])
            else:
                before = await batches_in_redis(
                    self._link, at["results_key"], position - 1, position
                )
                position = before[0].first if before else position
            if before and before[0].checkpoint:
                return before[0].checkpoint
        reply = await self._link.run("get_job", owner=owner, job=job, part="start")
        return str(reply["start"]).encode()


def _name(lost: Reply) -> str:
    return (
        f"The solutions from position {lost['first']} up to {lost['end']} are lost or damaged "
        "in the results store."
    )


def _gone(lost: Reply, opening: str) -> PositionGone:
    way_out = f"{opening} them. The rest can be read with after={lost['end']}."
    return PositionGone(f"{_name(lost)} {way_out}", int(lost["end"]), None)
