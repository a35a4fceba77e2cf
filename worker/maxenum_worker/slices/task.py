"""The RQ task. A slice leases one range of a job, then advances and commits until it gives way."""

import logging
import time
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from dataclasses import replace

from redis.exceptions import RedisError

from maxenum import MaxenumError
from maxenum_worker.kept.objects import StoreAway
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.gathering import Gatherer
from maxenum_worker.slices.lease import GiveWay, Lease
from maxenum_worker.slices.link import Link, Stopping
from maxenum_worker.slices.searches import Searches

log = logging.getLogger("maxenum.worker")

_COMMIT_S = 0.1
_LONGEST_COMMIT_S = 1.0  # Large tallies are committed less often.
_SHARE_FOR_TALLIES = 0.1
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

    def run(self, job_id: str, task: str) -> None:
        self.lease = lease = Lease.claim(self._link, self._settings, job_id, task)
        if lease is None:
            return
        log.debug("job=%s slice begins: %s", job_id, lease.identity)
        try:
            self._search(lease)
        except (Stopping, RedisError):
            raise
        except StoreAway as error:
            lease.wait_for_store(error)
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
        if (start := lease.start()) is None:
            return
        cursor, tallies = start
        walk = search.plan.walk(cursor, tallies)
        found = Gatherer(search.plan, walk, tallies if lease.in_order else None)
        ready_at = learn_at = time.perf_counter()
        seconds = usual_s = _COMMIT_S

        while (orders := lease.orders) is not None:
            if tallies.ranking and not lease.in_order and time.perf_counter() >= learn_at:
                began = time.perf_counter()
                walk.learn(lease.tallies()[1])
                learn_at = began + (time.perf_counter() - began) / _SHARE_FOR_TALLIES
            usual_s = max(0.8 * usual_s, lease.tallying_s / _SHARE_FOR_TALLIES, _COMMIT_S)
            seconds = (
                _AFTER_SPLIT_S if orders.split else min(2 * seconds, usual_s, _LONGEST_COMMIT_S)
            )
            found.gather(orders, seconds, self._is_needed)
            flowing = found.is_fast or not orders.store
            step = found.take(orders.split)
            if orders.estimate is not None:
                estimate = search.estimates.make(lease.job_id, orders.estimate, tallies)
                step = replace(step, estimate=estimate)
            give_way = self._give_way(time.perf_counter() - ready_at, ready_at - claimed_at)
            bound = (
                orders.solutions is not None or orders.split or (orders.awaited and orders.store)
            )
            if bound or not flowing or step.cursor is None:
                lease.commit(step, give_way)
                continue
            commit = self._committer.submit(lease.commit, step, give_way)
            try:
                while not commit.done() and not found.is_full(orders) and found.seconds < seconds:
                    found.advance(orders, _AHEAD_S)
            finally:
                commit.result()

    def _is_needed(self) -> bool:
        return self._link.stopping.is_set() or self._link.has_new_jobs()

    def _give_way(self, searched_s: float, set_up_s: float) -> GiveWay:
        if self._link.stopping.is_set() or searched_s >= self._settings.slice_s:
            return "always"
        # Taking turns must not spend most of the time on loading large graphs.
        if searched_s >= max(_TURN_S, 4 * set_up_s):
            return "to_any"
        return "to_new" if searched_s >= _TURN_BEFORE_NEW_S else "never"


current_slicer: ContextVar[Slicer] = ContextVar("current_slicer")


def run_slice(job_id: str, task: str) -> None:
    """Queued tasks name this function, so its path is part of the layout."""
    try:
        current_slicer.get().run(job_id, task)
    except Stopping:
        log.info("job=%s stays at its last commit", job_id)
