"""Making, reading and steering jobs."""

import asyncio
import hashlib
import json
import logging
import secrets
from typing import Any

from maxenum import CheckpointError, RequestError
from maxenum._engine import START, Checkpoint, Tallies, parse_checkpoint
from maxenum_worker.checkpoints import checkpoint_of, in_order, tallies_of
from maxenum_worker.records import AT_REST, Job, NewJob, PackedGraph
from maxenum_worker.scripts import LARGEST_NUMBER, Reply
from maxenum_worker.settings import StoreSettings
from maxenum_worker.store.decoding import decode_job
from maxenum_worker.store.graphs import Graphs
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.names import bounded, graph_id, job_id, page_mark

log = logging.getLogger("maxenum.store")

_LONGEST_TIME_LIMIT_S = 1e9
_HEAD = {"version", "search", "algorithm"}


class Jobs:
    def __init__(self, link: Link, kept: Kept, graphs: Graphs, settings: StoreSettings) -> None:
        self._link, self._kept, self._graphs = link, kept, graphs
        # The half of a window that is kept for reconnecting must leave room under the quota.
        window_bytes = min(settings.result_window_bytes, settings.max_stored_bytes // 2)
        self._quotas: dict[str, Any] = {
            "window_bytes": bounded(window_bytes),
            "cap_bytes": bounded(settings.kept_result_bytes or None) if settings.results else None,
            **graphs.quotas,
            "max_jobs": settings.max_jobs,
        }

    async def create(self, owner: str, new: NewJob, idempotency_key: str | None = None) -> Job:
        """Store and enqueue a job, or return the one that this key made earlier."""
        if new.skip and new.workers > 1:
            raise RequestError(
                "`skip` needs a fixed order, which only one worker gives. Set `workers` to 1."
            )
        packed = [graph for graph in (new.graph, new.other) if isinstance(graph, PackedGraph)]
        await self._kept.objects()
        arguments = _describe(new)
        start, blobs = _describe_start(new.plan.start)
        async with self._graphs.arriving(packed, place=2 + len(blobs)) as (arriving, data):
            reply = await self._link.run(
                "create_job",
                *blobs,
                *data,
                job=secrets.token_hex(10),
                owner=owner,
                arriving=arriving,
                idempotency=None if idempotency_key is None else _digest(idempotency_key),
                fingerprint=_fingerprint(arguments, new.plan.start) if idempotency_key else "",
                **arguments,
                **start,
                **self._quotas,
            )
        job = decode_job(reply)
        log.info("job=%s accepted: %s by %s", job.id, job.property, job.algorithm)
        return job

    async def list_again(self, owner: str, job: Reply, checkpoint: bytes, segment: Reply) -> str:
        """Start a hidden job that lists the solutions of a segment, and return its id."""
        start, blobs = _describe_start(parse_checkpoint(checkpoint))
        first = int(segment["first"])
        reply = await self._link.run(
            "create_job",
            *blobs,
            job=secrets.token_hex(10),
            owner=owner,
            arriving=[],
            fingerprint="",
            repairs=job["id"],
            segment=segment["name"],
            workers=1,
            skip=first - start["emitted"],
            limit=int(segment["end"]) - first,
            **{name: job.get(name) for name in ("graph", "other", "request")},
            **start,
            **self._quotas | {"cap_bytes": None},
        )
        return str(reply["id"])

    async def get(self, owner: str, id: str) -> Job:
        reply = await self._link.run("get_job", owner=owner, job=job_id(id))
        return decode_job(reply, None if reply["state"] in AT_REST else await self._link.stall())

    async def page(
        self, owner: str, before: str | None = None, limit: int = 100
    ) -> tuple[list[Job], str | None]:
        """Some jobs, newest first, and the `before` of the next page."""
        reply = await self._link.run(
            "list", kind="jobs", owner=owner, before=page_mark(before), limit=limit
        )
        stall = await self._link.stall()
        return [decode_job(item, stall) for item in reply["items"]], reply.get("next")

    async def checkpoint(self, owner: str, id: str) -> bytes:
        """The checkpoint at the job's `emitted`, as JSON."""
        while True:
            state = await self._link.run("get_job", owner=owner, job=job_id(id), part="state")
            if not state["tallies"]:
                return checkpoint_of(state, tallies_of(state, []))
            async with self._link.turn() as redis:
                texts: Any = await redis.hmget(state["tallies_key"], in_order(state["tallies"]))
            # Otherwise a slice has just folded them.
            if None not in texts:
                break
        return await asyncio.to_thread(lambda: checkpoint_of(state, tallies_of(state, texts)))

    async def pause(self, owner: str, id: str) -> Job:
        """Pause at the last commit. A job that is already at rest stays as it is."""
        return await self._steer("stop_job", owner, id, state="paused")

    async def cancel(self, owner: str, id: str) -> Job:
        """Stop for good, keeping the solutions and checkpoint. A finished job stays finished."""
        return await self._steer("stop_job", owner, id, state="cancelled")

    async def resume(
        self, owner: str, id: str, limit: int | None = None, time_limit_s: float | None = None
    ) -> Job:
        """Carry on. Unless a new one is given, a spent limit is lifted and an unspent one holds."""
        limits = _limits(limit, time_limit_s)
        return await self._steer("resume_job", owner, id, **limits, **self._quotas)

    async def delete(self, owner: str, id: str) -> None:
        await self._link.run("delete_job", owner=owner, job=job_id(id))
        log.info("job=%s deleted", id)

    async def _steer(self, script: str, owner: str, id: str, **arguments: Any) -> Job:
        job = decode_job(await self._link.run(script, owner=owner, job=job_id(id), **arguments))
        log.info("job=%s %s on request, at %d solutions", job.id, job.state, job.emitted)
        return job


def _describe(new: NewJob) -> dict[str, Any]:
    request = {
        "search": new.plan.request.stored(),
        "hash": new.plan.search,
        "order": new.plan.algorithm,
        "element": new.plan.element,
        "notes": list(new.plan.notes),
        "skip": new.skip,
    }
    reading = {"read_options": new.read_options, "other_read_options": new.other_read_options}
    request |= {name: dict(options) for name, options in reading.items() if options}
    return {
        "graph": _id_of(new.graph),
        "other": None if new.other is None else _id_of(new.other),
        "request": json.dumps(request),
        "skip": bounded(new.skip),
        "count_only": new.count_only,
        "workers": bounded(new.workers),
        **_limits(new.limit, new.time_limit_s),
    }


def _describe_start(start: Checkpoint) -> tuple[dict[str, Any], list[str]]:
    if max([start.emitted, *start.sizes.values()]) > LARGEST_NUMBER:
        raise CheckpointError(
            f"The checkpoint counts more than {LARGEST_NUMBER:,} solutions, which no search "
            "reaches. Hand a checkpoint back unchanged."
        )
    tallies = Tallies.of(start)
    arguments = {
        "head": start.model_dump_json(include={"request", *_HEAD}).removesuffix("}"),
        "emitted": start.emitted,
        "sizes": tallies.counters,
        "cursors": [cursor.model_dump_json() for cursor in start.cursors],
        "silent": tallies.ranking,
    }
    return arguments, [start.model_dump_json(), tallies.text()]


def _fingerprint(arguments: dict[str, Any], start: Checkpoint) -> str:
    """What an idempotency key stands for. It is stored, so these fields must stay as they are."""
    request = json.loads(arguments["request"])
    request = {name: value for name, value in request.items() if "read_options" not in name}
    fields = arguments | {
        "request": json.dumps(request),
        "start": start.model_dump_json(exclude={"request"}),
        "head": start.model_dump_json(include=_HEAD).removesuffix("}"),
        "origin": START.model_dump_json(),
        "emitted": start.emitted,
        "sizes": start.sizes,
        "cursors": [cursor.model_dump_json() for cursor in start.cursors],
        "pass": None if start.largest is None else start.largest.pass_,
        "size": None if start.largest is None else start.largest.size,
    }
    return _digest(fields)


def _limits(limit: int | None, time_limit_s: float | None) -> dict[str, Any]:
    if time_limit_s is not None:
        time_limit_s = min(time_limit_s, _LONGEST_TIME_LIMIT_S)
    return {"limit": bounded(limit), "time_limit_s": time_limit_s}


def _id_of(graph: str | PackedGraph) -> str:
    return graph.id if isinstance(graph, PackedGraph) else graph_id(graph)


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
