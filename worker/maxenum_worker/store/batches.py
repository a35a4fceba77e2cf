"""Reading a job's batches from a position on, wherever they are kept."""

import itertools
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
from typing import Any

from maxenum_worker.kept.segments import batches_of
from maxenum_worker.outages import Stalled
from maxenum_worker.records import Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.segments import batches_in_redis, get_segment


@dataclass(frozen=True)
class Read:
    position: int
    stop: int
    batches: Iterator[Solutions]
    """From exactly `position` up to `stop`. Each is unpacked when it is asked for."""
    look_again: bool
    """Once these are sent there is more to read, room to make or the end to report."""
    run: str
    """The Redis process that answered."""
    job: Reply | None
    """Present when asked for, and when the job rests with nothing more to read."""


@dataclass(frozen=True)
class Batches:
    link: Link
    kept: Kept
    repair: Callable[[str, str, Reply], Awaitable[None]]
    """Takes the owner, the job and its lost segment."""

    async def read(self, owner: str, job: str, **arguments: Any) -> Read:
        """See read.lua for the arguments."""
        missed = None
        while True:
            try:
                reply = await self.link.run("read", owner=owner, job=job, **arguments)
            except Stalled:
                reply = await self.link.run("peek", owner=owner, job=job, **arguments)
            position, stop = int(reply["position"]), int(reply["stop"])
            segment = reply.get("segment")
            if stop == position:
                return Read(position, stop, iter(()), False, reply["run"], reply.get("job"))
            if segment is None:
                found = iter(
                    await batches_in_redis(self.link, reply["results_key"], position, stop)
                )
            elif data := await get_segment(self.kept, job, segment):
                found = batches_of(data, int(segment["first"]), position)
            else:
                if missed == segment["name"]:
                    await self.repair(owner, job, segment)
                missed, found = segment["name"], iter(())
            first = next(found, None)
            if first and first.first <= position:
                batches = itertools.chain([cut(first, position, first.end)], found)
                again, run = reply["look_again"], reply["run"]
                return Read(position, stop, batches, again, run, reply.get("job"))
            # They were moved, dropped or deleted in between. The script will say which.


def cut(batch: Solutions, first: int, end: int) -> Solutions:
    """The solutions of a batch from `first` up to `end`."""
    if (first, end) == (batch.first, batch.end):
        return batch
    lines = batch.lines.split(b"\n")[first - batch.first : end - batch.first]
    checkpoint = batch.checkpoint if end == batch.end else None
    return Solutions(first, end, b"\n".join([*lines, b""]), checkpoint)
