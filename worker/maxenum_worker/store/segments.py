"""Batches out of Redis's stream, and into and out of segments."""

from collections.abc import Sequence
from typing import Any, cast

from maxenum_worker.kept.objects import Objects
from maxenum_worker.kept.segments import SegmentWriter, is_whole
from maxenum_worker.records import Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link


async def batches_in_redis(link: Link, key: str, after: int, stop: int) -> list[Solutions]:
    """They bypass Lua, which would copy them twice."""
    async with link.turn() as redis:
        entries = await redis.xrange(key, f"{after + 1}-0", f"{stop}-0")
    return [_decode(*entry) for entry in cast(list[Any], entries)]


async def get_segment(kept: Kept, job_id: str, segment: Reply) -> bytes | None:
    """None if it is missing or damaged."""

    def get(objects: Objects) -> bytes | None:
        data = objects.get(job_id, segment["name"])
        return data if data and is_whole(data, int(segment["crc"])) else None

    return await kept.call(get, await kept.required())


async def put_segment(
    link: Link, kept: Kept, job_id: str, batches: Sequence[Solutions], lost: str | None = None
) -> bool:
    """In place of the `lost` segment, or else of the same batches in Redis. False if too late."""

    def put(objects: Objects, name: str) -> Reply:
        writer = SegmentWriter()
        for batch in batches:
            writer.add(batch.end - batch.first, batch.lines, batch.checkpoint)
        data, entry = writer.finish(name)
        objects.put(job_id, name, data)
        return entry

    async with kept.reserved(job_id) as name:
        entry = await kept.call(put, await kept.required(), name)
        span = {"first": batches[0].first, "first_stop": batches[0].end, "stop": batches[-1].end}
        return "taken" in await link.run(
            "put_segment", job=job_id, segment=entry, lost=lost, **span
        )


def _decode(entry_id: bytes, fields: dict[bytes, bytes]) -> Solutions:
    end = int(entry_id.removesuffix(b"-0"))
    return Solutions(int(fields[b"first"]), end, fields[b"lines"], fields[b"checkpoint"] or None)
