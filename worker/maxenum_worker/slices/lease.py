"""A slice's hold on one range of a job: claim it, commit to it, or fail the job."""

import json
import logging
import secrets
import time
from dataclasses import asdict
from typing import Any, Literal, Self, cast

from maxenum._engine import START, Cursor, Tallies
from maxenum_worker.checkpoints import in_order, tallies_of
from maxenum_worker.kept.objects import StoreAway, StoreFull
from maxenum_worker.scripts import Reply
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.estimates import Estimate
from maxenum_worker.slices.link import Link
from maxenum_worker.slices.orders import Orders, Step

log = logging.getLogger("maxenum.worker")

GiveWay = Literal["never", "to_new", "to_any", "always"]

_LONGEST_ERROR = 2000
_FENCED = "is no longer this worker's"
_NEXT_PASS = "null"  # As in shared/tallies.lua.


class Lease:
    def __init__(self, link: Link, lease_s: float, job_id: str, claim: Reply) -> None:
        self.job_id = job_id
        self.request: str = claim["request"]
        self.graph_keys: list[str] = claim["graph_keys"]
        self.in_order: bool = claim["in_order"]
        """Whether the job lists its solutions in the search's own order."""
        self.orders: Orders | None = Orders.decode(claim["orders"])
        """None once the lease has ended."""
        self.outcome = "running"
        self.committing = False
        self.tallying_s = 0.0
        """What its last commit spent on tallies."""
        self.identity = {"job": job_id, "range": claim["range"], "epoch": claim["epoch"]}
        self._link = link
        self._lease_s = lease_s
        self._sequence = 0
        self._claim = claim

    @classmethod
    def claim(cls, link: Link, settings: WorkerSettings, job_id: str, task: str) -> Self | None:
        """None when the job has nothing for this task any more."""
        arguments = {"job": job_id, "task": task, "claim": secrets.token_hex(6)}
        limits = {"lease_s": settings.lease_s, "max_deaths": settings.max_deaths}
        if link.store_failed:
            link.find_store()
        while True:
            store = link.objects and link.objects.id
            reply = link.run("claim", **arguments, **limits, store=store)
            if "store_unseen" not in reply:
                break
            link.find_store()
        if "error" in reply:
            log.error("job=%s failed: %s", job_id, reply["error"])
        return cls(link, settings.lease_s, job_id, reply) if "epoch" in reply else None

    def start(self) -> tuple[Cursor, Tallies] | None:
        """Where to walk from, and the job's tallies. None if the lease has ended already."""
        names, tallies = self.tallies() if self._claim["state"]["tallies"] else ([], self._sum([]))
        if self._claim["cursor"] != _NEXT_PASS:
            return Cursor.model_validate_json(self._claim["cursor"]), tallies
        following = tallies.next_pass()
        step = Step(Tallies(), 0, START if following else None)
        self._send(step, "never", (following or tallies).text(), folded=names, silent=False)
        return (START, following) if following and self.orders else None

    def tallies(self) -> tuple[list[str], Tallies]:
        """Those of all the job's ranges, and their names. The counters are as of the claim."""
        key = self._claim["state"]["tallies_key"]
        found = cast(dict[bytes, bytes], self._link.insist(lambda: self._link.redis.hgetall(key)))
        names = in_order(map(bytes.decode, found))
        return names, self._sum([found[name.encode()] for name in names])

    def commit(self, step: Step, give_way: GiveWay) -> None:
        """Store the step and take new orders. The lease ends here if it gives way."""
        started_at = time.thread_time()
        folded, tallies = self.tallies() if self.orders and self.orders.fold else (None, Tallies())
        text = (tallies + step.added).text()
        self.tallying_s = time.thread_time() - started_at

        segment = None
        if step.segment:
            assert self._link.objects
            data, segment = step.segment.finish(f"{self.identity['epoch']}-{self._sequence + 1}")
            try:
                self._link.objects.put(self.job_id, segment["name"], data)
            except (StoreAway, StoreFull) as error:
                self.wait_for_store(error)
                return
        self._send(step, give_way, text, folded=folded, segment=segment)

    def wait_for_store(self, error: StoreAway | StoreFull) -> None:
        """Ends the lease, and drops what was found since the last commit."""
        log.warning("job=%s waits: %s", self.job_id, error)
        self._take(self._link.run("stall", trouble=error.trouble, **self.identity))
        self._link.store_failed |= isinstance(error, StoreAway)

    def fail(self, message: str) -> None:
        text = message[:_LONGEST_ERROR].encode(errors="replace")
        self._take({"state": "failed"} | self._link.run("fail", text, **self.identity))

    def _sum(self, texts: list[bytes]) -> Tallies:
        return tallies_of(self._claim["state"], texts)

    def _send(self, step: Step, give_way: GiveWay, tally: str, **more: Any) -> None:
        self._sequence += 1
        self.committing = True
        reply = self._link.run(
            "commit",
            step.lines,
            step.following,
            "" if step.cursor is None else step.cursor.model_dump_json(),
            "" if step.split is None else step.split.model_dump_json(),
            tally,
            **self.identity,
            **more,
            sequence=self._sequence,
            lease_s=self._lease_s,
            count=step.added.emitted,
            sizes=step.added.counters,
            search_us=round(step.seconds * 1e6),
            estimate=None if step.estimate is None else _encode(step.estimate),
            give_way=give_way,
            leaving=self._link.stopping.is_set(),
        )
        self.committing = False
        self._take(reply)

    def _take(self, reply: Reply) -> None:
        self.orders = Orders.decode(reply["orders"]) if "orders" in reply else None
        self.outcome = _FENCED if "fenced" in reply else reply.get("state", "")


def _encode(estimate: Estimate) -> Reply:
    encoded = {"probes": estimate.probes, "pause_s": estimate.pause_s}
    if estimate.progress is not None:
        encoded["progress"] = json.dumps(asdict(estimate.progress))
    return encoded | ({"advice": estimate.advice} if estimate.advice else {})
