"""The thread that speaks for a worker while it searches, and sweeps up after dead ones."""

import contextlib
import logging
import os
import secrets
import socket
import threading
import time

from redis.exceptions import RedisError

from maxenum_worker.outages import explain
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.lease import Lease
from maxenum_worker.slices.link import RETRY_S, Link
from maxenum_worker.slices.task import Slicer

log = logging.getLogger("maxenum.worker")

_SETTLING_S = 1.0  # After an outage, the time that others get to renew their leases.


class Keeper(threading.Thread):
    """Renews the lease between commits, which loading a large graph can keep far apart."""

    def __init__(self, link: Link, settings: WorkerSettings, slicer: Slicer) -> None:
        super().__init__(name="keeper", daemon=True)
        self._link = link
        self._settings = settings
        self._slicer = slicer
        self._worker = f"{socket.gethostname()}/{secrets.token_hex(6)}"
        self._done = threading.Event()
        self._disowned: tuple[Lease, float] | None = None

    def run(self) -> None:
        sweep_from = 0.0
        while not self._done.is_set():
            pause_s = min(self._settings.lease_s / 5, 1.0)
            try:
                self._beat()
                if time.monotonic() >= sweep_from:
                    for job_id in self._link.attempt("sweep")["expired"]:
                        log.warning("job=%s lost a worker and is queued again", job_id)
            except RedisError as error:
                if explain(error) is None:
                    log.exception("the heartbeat failed")
                sweep_from, pause_s = time.monotonic() + _SETTLING_S, RETRY_S
            self._done.wait(pause_s)
        with contextlib.suppress(RedisError):
            self._link.attempt("heartbeat", worker=self._worker, lease_s=0)

    def finish(self) -> None:
        self._done.set()
        self.join(timeout=0.5)

    def _beat(self) -> None:
        lease = self._slicer.lease
        reply = self._link.attempt(
            "heartbeat",
            worker=self._worker,
            lease_s=0 if self._link.seeking_store else self._settings.lease_s,
            cramped=self._link.cramped,
            **(lease.identity if lease else {}),
        )
        if lease is None or not reply["fenced"] or lease.committing:
            self._disowned = None
        elif self._disowned is None or self._disowned[0] is not lease:
            self._disowned = lease, time.monotonic()
        elif time.monotonic() - self._disowned[1] > 4 * self._settings.lease_s:
            # A call that never returns, as in a faulty plug-in, cannot be interrupted otherwise.
            log.error("job=%s was stopped, but its slice hangs: ending this worker", lease.job_id)
            os._exit(os.EX_SOFTWARE)
