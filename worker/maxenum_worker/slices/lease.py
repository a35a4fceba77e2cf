"""A slice's hold on one range of a job: claim it, commit to it, or fail the job."""

import json
import logging
from dataclasses import asdict, dataclass
from typing import Literal, Self

from maxenum._engine import Batch, Cursor, Largest
from maxenum_worker.scripts import Reply
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.estimates import Estimate, EstimateOrder
from maxenum_worker.slices.link import Link

log = logging.getLogger("maxenum.worker")

GiveWay = Literal["never", "to_new", "to_any", "always"]

_LONGEST_ERROR = 2000
_FENCED = "is no longer this worker's"


@dataclass(frozen=True)
class Orders:
    """What the slice may do before its next commit."""

    solutions: int | None
    seconds: float | None
    bytes: int
    store: bool
    awaited: bool
    """The job has stored nothing yet, so its first solution should not wait for a batch."""
    split: bool
    """A worker is idle and could take part of the range."""
    estimate: EstimateOrder | None
    """Set when it is this slice's turn to estimate progress."""

    @classmethod
    def decode(cls, reply: Reply) -> Self:
        return cls(
            solutions=int(reply["solutions"]) if "solutions" in reply else None,
            seconds=reply.get("seconds"),
            bytes=reply["bytes"],
            store=reply["store"],
            awaited=reply["awaited"],
            split=reply["split"],
            estimate=EstimateOrder(**reply["estimate"]) if "estimate" in reply else None,
        )


@dataclass(frozen=True)
class Step:
    """What a slice has done since its last commit."""

    batch: Batch
    seconds: float
    cursor: Cursor | None
    split: Cursor | None = None
    estimate: Estimate | None = None


class Lease:
    def __init__(self, link: Link, lease_s: float, job_id: str, claim: Reply) -> None:
        self.job_id = job_id
        self.request: str = claim["request"]
        self.graph_keys: list[str] = claim["graph_keys"]
        self.cursor: str = claim["cursor"]
        self.largest = (
            Largest.model_validate({"pass": claim["pass"], "size": claim["size"]})
            if "pass" in claim
            else None
        )
        self.orders: Orders | None = Orders.decode(claim["orders"])
        """None once the lease has ended."""
        self.outcome = "running"
        self.committing = False
        self.identity = {"job": job_id, "range": claim["range"], "epoch": claim["epoch"]}
        self._link = link
        self._lease_s = lease_s
        self._sequence = 0

    @classmethod
    def claim(cls, link: Link, settings: WorkerSettings, job_id: str, ticket: str) -> Self | None:
        """None when the job has nothing for this ticket any more."""
        reply = link.run(
            "claim",
            job=job_id,
            ticket=ticket,
            lease_s=settings.lease_s,
            max_deaths=settings.max_deaths,
        )
        if "error" in reply:
            log.error("job=%s failed: %s", job_id, reply["error"])
        return cls(link, settings.lease_s, job_id, reply) if "epoch" in reply else None

    def commit(self, step: Step, give_way: GiveWay) -> None:
        """Store the step and take new orders. The lease ends here if it gives way."""
        self._sequence += 1
        self.committing = True
        reply = self._link.run(
            "commit",
            step.batch.data,
            "" if step.cursor is None else step.cursor.model_dump_json(),
            "" if step.split is None else step.split.model_dump_json(),
            **self.identity,
            sequence=self._sequence,
            lease_s=self._lease_s,
            count=step.batch.count,
            sizes=step.batch.sizes,
            best_size=largest.size if (largest := step.batch.tallies.largest) else 0,
            search_us=round(step.seconds * 1e6),
            estimate=None if step.estimate is None else _encode(step.estimate),
            give_way=give_way,
            leaving=self._link.stopping.is_set(),
        )
        self.committing = False
        self.orders = Orders.decode(reply["orders"]) if "orders" in reply else None
        self.outcome = _FENCED if "fenced" in reply else reply.get("state", "")

    def fail(self, message: str) -> None:
        text = message[:_LONGEST_ERROR].encode(errors="replace")
        reply = self._link.run("fail", text, **self.identity)
        self.orders, self.outcome = None, _FENCED if "fenced" in reply else "failed"


def _encode(estimate: Estimate) -> Reply:
    encoded = {"probes": estimate.probes, "pause_s": estimate.pause_s}
    if estimate.progress is not None:
        encoded["progress"] = json.dumps(asdict(estimate.progress))
    return encoded
