"""The RQ task. A slice leases one range of a job, then advances and commits until it gives way."""

import logging
import time
from contextvars import ContextVar

from redis.exceptions import RedisError

from maxenum._errors import MaxenumError
from maxenum._search import Budget, Cursor
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.lease import GiveWay, Lease, Orders, Step
from maxenum_worker.slices.link import Link, Stopping
from maxenum_worker.slices.searches import Searches

log = logging.getLogger("maxenum.worker")

_COMMIT_S = 0.1
_PARALLEL_COMMIT_S = 0.05  # An idle worker waits this long, at most, for its part.
_AFTER_SPLIT_S = 0.002  # A part can prove tiny, so its taker may be back at once.
_TURN_BEFORE_NEW_S = 0.05
_TURN_S = 0.5


class Slicer:
    """Runs the slices of one worker process."""

    def __init__(self, link: Link, settings: WorkerSettings) -> None:
        self.lease: Lease | None = None
        self._searches = Searches(link)
        self._link = link
        self._settings = settings

    def run(self, job_id: str, ticket: str) -> None:
        self.lease = lease = Lease.claim(self._link, self._settings, job_id, ticket)
        if lease is None:
            return
        log.debug("job=%s slice begins: %s", job_id, lease.identity)
        try:
            self._search(lease)
        except (Stopping, RedisError):
            raise
        except (Exception, SystemExit) as error:
            log.exception("job=%s failed", job_id)
            expected = isinstance(error, MaxenumError)
            lease.fail(str(error) if expected else f"{type(error).__name__}: {error}")
        finally:
            self.lease = None
        routine = lease.outcome in ("running", "queued", "waiting", "failed")
        log.log(logging.DEBUG if routine else logging.INFO, "job=%s %s", job_id, lease.outcome)

    def _search(self, lease: Lease) -> None:
        claimed_at = time.perf_counter()
        search = self._searches.get(lease)
        walk = search.plan.walk(Cursor.model_validate_json(lease.cursor), lease.largest)
        ready_at = time.perf_counter()
        longest_s = _PARALLEL_COMMIT_S if lease.parallel else _COMMIT_S
        seconds = longest_s

        while (orders := lease.orders) is not None:
            estimate = None
            if orders.estimate is not None:
                estimate = search.estimates.make(lease.job_id, orders.estimate)
            seconds = _AFTER_SPLIT_S if orders.split else min(2 * seconds, longest_s)
            started_at = time.perf_counter()
            batch = walk.advance(_budget(orders, seconds), "lines" if orders.store else "count")
            split = walk.split() if orders.split and batch.stop != "finished" else None
            now = time.perf_counter()
            step = Step(batch, now - started_at, walk.cursor(), split, estimate)
            lease.commit(step, self._give_way(now - ready_at, set_up_s=ready_at - claimed_at))

    def _give_way(self, searched_s: float, set_up_s: float) -> GiveWay:
        if self._link.stopping.is_set() or searched_s >= self._settings.slice_s:
            return "always"
        # Taking turns must not spend most of the time on loading large graphs.
        if searched_s >= max(_TURN_S, 4 * set_up_s):
            return "to_any"
        return "to_new" if searched_s >= _TURN_BEFORE_NEW_S else "never"


def _budget(orders: Orders, seconds: float) -> Budget:
    return Budget(
        seconds=seconds if orders.seconds is None else min(seconds, orders.seconds),
        solutions=1 if orders.awaited and orders.store else orders.solutions,
        bytes=orders.bytes,
    )


current_slicer: ContextVar[Slicer] = ContextVar("current_slicer")


def run_slice(job_id: str, ticket: str) -> None:
    """Queued tasks name this function, so its path is part of the layout."""
    try:
        current_slicer.get().run(job_id, ticket)
    except Stopping:
        log.info("job=%s stays at its last commit", job_id)
