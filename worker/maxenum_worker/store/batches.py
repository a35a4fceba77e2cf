"""Reading batches out of a job's result window."""

from dataclasses import dataclass
from typing import Any, cast

from maxenum_worker.outages import Stalled
from maxenum_worker.records import Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.link import Link


@dataclass(frozen=True)
class Read:
    position: int
    batches: list[Solutions]
    """The first one begins exactly at `position`."""
    look_again: bool
    """Once these are sent there is more to read, room to make or the end to report."""
    run: str
    """The Redis process that answered."""
    job: Reply | None
    """Present when asked for, and when the job rests with nothing more to read."""


async def read(link: Link, **arguments: Any) -> Read:
    """See read.lua for the arguments."""
    while True:
        try:
            reply = await link.run("read", **arguments)
        except Stalled:
            reply = await link.run("peek", **arguments)
        position, stop = int(reply["position"]), int(reply["stop"])
        if stop == position:
            return Read(position, [], False, reply["run"], reply.get("job"))
        # The batches bypass Lua, which would copy them twice.
        async with link.turn() as redis:
            entries = await redis.xrange(reply["results_key"], f"{position + 1}-0", f"{stop}-0")
        batches = [_decode(*entry) for entry in cast(list[Any], entries)]
        if batches and batches[0].first <= position:
            batches[0] = cut(batches[0], position, batches[0].end)
            return Read(position, batches, reply["look_again"], reply["run"], reply.get("job"))
        # They were dropped or deleted in between. The script will say which.


def cut(batch: Solutions, first: int, end: int) -> Solutions:
    """The solutions of a batch from `first` up to `end`."""
    if (first, end) == (batch.first, batch.end):
        return batch
    lines = batch.lines.split(b"\n")[first - batch.first : end - batch.first]
    checkpoint = batch.checkpoint if end == batch.end else None
    return Solutions(first, end, b"\n".join([*lines, b""]), checkpoint)


def _decode(entry_id: bytes, fields: dict[bytes, bytes]) -> Solutions:
    end = int(entry_id.removesuffix(b"-0"))
    return Solutions(int(fields[b"first"]), end, fields[b"lines"], fields[b"checkpoint"] or None)
