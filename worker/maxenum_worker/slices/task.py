"""The RQ task. A slice leases one range of a job, then advances and commits until it gives way."""

import logging
import time
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from dataclasses import replace

from redis.exceptions import RedisError

from maxenum import MaxenumError
from maxenum._engine import Budget, Cursor, Tallies, Walk
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.lease import GiveWay, Lease, Orders, Step
from maxenum_worker.slices.link import Link, Stopping
from maxenum_worker.slices.searches import Searches

log = logging.getLogger("maxenum.worker")

_COMMIT_S = 0.1
_AFTER_SPLIT_S = 0.002  # A part can prove tiny, so its taker may be back at once.
_AHEAD_S = 0.01  # The most that is wasted when the commit under way ends the slice.
_TURN_BEFORE_NEW_S = 0.05
_TURN_S = 0.5


class Slicer:
    """Runs the slices of one worker process."""

    def __init__(self, link: Link, settings: WorkerSettings) -> None:
        self.lease: Lease | None = None
        self._searches = Searches(link)
        self._link = link
        self._settings = settings
        self._committer = ThreadPoolExecutor(1, "committer")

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
            expected = isinstance(error, MaxenumError)
            lease.fail(str(error) if expected else f"{type(error).__name__}: {error}")
            # Otherwise the job was stopped meanwhile, and deleting it may be what caused the error.
            if lease.outcome == "failed":
                log.exception("job=%s failed", job_id)
        finally:
            self.lease = None
        routine = lease.outcome in ("running", "queued", "waiting", "failed")
        log.log(logging.DEBUG if routine else logging.INFO, "job=%s %s", job_id, lease.outcome)

    def _search(self, lease: Lease) -> None:
        claimed_at = time.perf_counter()
        search = self._searches.get(lease)
        tallies = Tallies(largest=lease.largest)
        walk = search.plan.walk(Cursor.model_validate_json(lease.cursor), tallies)
        ready_at = time.perf_counter()
        seconds = _COMMIT_S
        ahead: Step | None = None

        while (orders := lease.orders) is not None:
            seconds = _AFTER_SPLIT_S if orders.split else min(2 * seconds, _COMMIT_S)
            step = ahead or _advance(walk, orders, seconds)
            if ahead and ahead.batch.stop == "time" and not orders.store:
                step = _count_on(ahead, _advance(walk, orders, seconds))
            if orders.split and step.cursor is not None:
                step = _split(walk, step)
            if orders.estimate is not None:
                step = replace(step, estimate=search.estimates.make(lease.job_id, orders.estimate))
            give_way = self._give_way(time.perf_counter() - ready_at, ready_at - claimed_at)
            more = step.batch.stop == "bytes" or not orders.store
            if more and orders.solutions is None and step.cursor is not None and not orders.split:
                # Search on while Redis works. A full batch takes it as long as finding the next.
                commit = self._committer.submit(lease.commit, step, give_way)
                try:
                    ahead = _advance(walk, orders, _AHEAD_S)
                finally:
                    commit.result()
            else:
                ahead = None
                lease.commit(step, give_way)

    def _give_way(self, searched_s: float, set_up_s: float) -> GiveWay:
        if self._link.stopping.is_set() or searched_s >= self._settings.slice_s:
            return "always"
        # Taking turns must not spend most of the time on loading large graphs.
        if searched_s >= max(_TURN_S, 4 * set_up_s):
            return "to_any"
        return "to_new" if searched_s >= _TURN_BEFORE_NEW_S else "never"


def _advance(walk: Walk, orders: Orders, seconds: float) -> Step:
    budget = Budget(
        seconds=seconds if orders.seconds is None else min(seconds, orders.seconds),
        solutions=1 if orders.awaited and orders.store else orders.solutions,
        bytes=orders.bytes,
    )
    started_at = time.perf_counter()
    batch = walk.advance(budget, "lines" if orders.store else "count")
    return Step(batch, time.perf_counter() - started_at, walk.cursor())


def _count_on(earlier: Step, later: Step) -> Step:
    batch = replace(later.batch, tallies=earlier.batch.tallies + later.batch.tallies)
    return Step(batch, earlier.seconds + later.seconds, later.cursor)


def _split(walk: Walk, step: Step) -> Step:
    started_at = time.perf_counter()
    far = walk.split()
    return Step(step.batch, step.seconds + time.perf_counter() - started_at, walk.cursor(), far)


current_slicer: ContextVar[Slicer] = ContextVar("current_slicer")


def run_slice(job_id: str, ticket: str) -> None:
    """Queued tasks name this function, so its path is part of the layout."""
    try:
        current_slicer.get().run(job_id, ticket)
    except Stopping:
        log.info("job=%s stays at its last commit", job_id)
