"""From the scripts' replies to records."""

import json
from datetime import UTC, datetime, timedelta

from maxenum_worker.outages import Stall
from maxenum_worker.records import GraphRecord, Job
from maxenum_worker.scripts import Reply

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def decode_graph(reply: Reply) -> GraphRecord:
    return GraphRecord(
        **json.loads(reply["summary"]),
        id=reply["id"],
        bytes=reply["bytes"],
        created_at=_moment(reply["created_us"]),
    )


def decode_job(reply: Reply, stall: Stall | None = None) -> Job:
    request = json.loads(reply["request"])
    state, reason, emitted = reply["state"], reply.get("reason"), int(reply["emitted"])
    if stall and state in ("queued", "running", "waiting"):
        state, reason = "waiting", stall
    progress = json.loads(reply.get("progress", "null"))
    if state == "finished":
        progress = {"fraction": 1.0, "estimated_total": emitted}
    elif progress and progress["estimated_total"] < emitted:
        progress = None
    return Job(
        **request["search"],
        id=reply["id"],
        state=state,
        reason=reason,
        graph=reply["graph"],
        other=reply.get("other"),
        read_options=request.get("read_options", {}),
        other_read_options=request.get("other_read_options", {}),
        element=request["element"],
        count_only="count_only" in reply,
        workers=reply["workers"],
        active_workers=reply["leases"],
        limit=reply.get("limit"),
        skip=request["skip"],
        time_limit_s=reply.get("time_limit_s"),
        emitted=emitted,
        sizes=dict(sorted((int(size), int(count)) for size, count in reply["sizes"].items())),
        first=reply["first"],
        held_from=reply["held_from"],
        held_bytes=int(reply["written_bytes"]) - int(reply["dropped_bytes"]),
        search_s=int(reply["search_us"]) / 1e6,
        progress=progress,
        error=reply.get("error"),
        notes=request["notes"],
        created_at=_moment(reply["created_us"]),
        rested_at=_moment(reply["rested_us"]) if "rested_us" in reply else None,
    )


def _moment(microseconds: str) -> datetime:
    return _EPOCH + timedelta(microseconds=int(microseconds))
