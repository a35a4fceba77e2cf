"""From the scripts' replies to records."""

import json
from datetime import UTC, datetime, timedelta

from maxenum_worker.outages import Stall
from maxenum_worker.records import GraphRecord, Job
from maxenum_worker.scripts import Reply

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)

_GOES_ON = "It then goes on by itself."
_ADVICE: dict[str | None, str] = {
    None: "The job's window is full. Download or stream its solutions, or release pages. "
    + _GOES_ON,
    "result_cap": "The job has kept as much as MAXENUM_KEPT_RESULT_BYTES allows. Download or "
    "stream its solutions, which lets the oldest go, or raise that setting and resume it.",
    "kept_quota": "Your jobs together keep as much as MAXENUM_MAX_KEPT_BYTES allows. "
    f"Delete a job. {_GOES_ON}",
    "storage_quota": "Your graphs and jobs take as much as MAXENUM_MAX_STORED_BYTES allows. "
    f"Delete some. {_GOES_ON}",
    "out_of_memory": f"Redis is out of memory. Delete jobs, or raise its maxmemory. {_GOES_ON}",
    "out_of_disk": f"The disk is nearly full. Delete jobs, or free space on it. {_GOES_ON}",
    "store_unavailable": "The results store does not take writes. The server's log says why. "
    "The job goes on when it does.",
}


def decode_graph(reply: Reply) -> GraphRecord:
    return GraphRecord(
        **json.loads(reply["summary"]),
        id=reply["id"],
        bytes=int(reply["bytes"]) + int(reply["object_bytes"]),
        created_at=_moment(reply["created_us"]),
    )


def decode_job(reply: Reply, stall: Stall | None = None) -> Job:
    request = json.loads(reply["request"])
    state, reason, emitted = reply["state"], reply.get("reason"), int(reply["emitted"])
    if stall and state in ("queued", "running", "waiting"):
        state, reason = "waiting", stall
    progress = json.loads(reply.get("progress", "null"))
    if state == "finished":
        progress, reply = {"fraction": 1.0, "estimated_total": emitted}, reply | {"advice": None}
    elif progress and progress["estimated_total"] < emitted:
        progress = None
    return Job(
        **request["search"],
        id=reply["id"],
        state=state,
        reason=reason,
        advice=_ADVICE[reason] if state == "waiting" else reply.get("advice"),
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
        held_bytes=int(reply["written_bytes"])
        - int(reply["dropped_bytes"])
        + int(reply["kept_bytes"]),
        search_s=int(reply["search_us"]) / 1e6,
        progress=progress,
        error=reply.get("error"),
        notes=request["notes"],
        created_at=_moment(reply["created_us"]),
        rested_at=_moment(reply["rested_us"]) if "rested_us" in reply else None,
    )


def _moment(microseconds: str) -> datetime:
    return _EPOCH + timedelta(microseconds=int(microseconds))
