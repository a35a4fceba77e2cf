"""The error, with its sentence, for each way in which a script can refuse."""

import json
from typing import Any

from maxenum_worker import errors
from maxenum_worker.scripts import Reply


def refusal(reply: Reply) -> errors.StoreError:
    match reply["refused"]:
        case "no_job":
            return errors.NotFound("There is no such job. It may have been deleted.")
        case "no_graph":
            return errors.NotFound(
                f"There is no graph {reply['graph']!r}. Upload it first, and use the id in the "
                "answer; or send the file with the job, as in `-F graph=@FILE`."
            )
        case "in_use":
            return errors.Conflict(
                f"The graph is needed by {reply['count']} job(s), among them {reply['example']}. "
                "Delete those first."
            )
        case "cancelled":
            return errors.Conflict(
                "The job was cancelled, which is final. Post its checkpoint as a new job instead."
            )
        case "key_reused":
            return errors.KeyReused(
                f"This Idempotency-Key made job {reply['earlier']} from a different request. "
                "Use a new key for a new request."
            )
        case "jobs":
            return errors.TooManyJobs(
                f"The limit of {reply['most']} unfinished jobs is reached. Wait for one to end, "
                "or pause, cancel or delete one."
            )
        case "quota":
            return errors.StorageFull(
                f"This needs {int(reply['needed']):,} bytes, and {int(reply['used']):,} of the "
                f"{int(reply['quota']):,} allowed are in use. Delete jobs or graphs to make room."
            )
        case "overdue":
            return errors.Unavailable("Storing the graph took too long. Send it again.")
        case "ahead":
            return errors.PositionAhead(
                f"Position {reply['position']} lies past the {reply['job']['emitted']} solutions "
                f"of this job, which is {reply['job']['state']}. Ask for an earlier position."
            )
        case "order_lost":
            return _order_lost(reply["job"], int(reply["position"]))
        case "gone":
            return _gone(reply["job"], int(reply["position"]), json.loads(reply["start"]))
    raise AssertionError(f"unknown refusal: {reply}")


def _order_lost(job: Reply, position: int) -> errors.OrderLost:
    safe = job["restart_at"]
    return errors.OrderLost(
        f"Redis restarted and may have lost the solutions from {safe} on. A parallel job lists "
        f"them again in another order, so continuing at {position} could leave gaps and repeats. "
        f"Discard all but the first {safe} that you have, and continue with after={safe}.",
        int(job["held_from"]),
        None,
    )


def _gone(job: Reply, position: int, start: dict[str, Any]) -> errors.PositionGone:
    held_from = int(job["held_from"])
    request = None
    if position < start["emitted"]:
        way_out = (
            f"This job began from a checkpoint at {start['emitted']}: earlier solutions belong "
            "to the job that made it."
        )
    elif int(job["workers"]) > 1:
        way_out = "A parallel job's order cannot be repeated, so only a new job lists them again."
    else:
        way_out = "Post the job in `request` to list the missing ones again."
        search = json.loads(job["request"])["search"]
        request = {
            **{name: job[name] for name in ("graph", "other") if name in job},
            **{name: value for name, value in search.items() if value is not None},
            "checkpoint": start,
            "skip": position - start["emitted"],
            "limit": held_from - position,
        }
    return errors.PositionGone(
        f"Position {position} is not held: the job's solutions begin at {held_from}. {way_out}",
        held_from,
        request,
    )
