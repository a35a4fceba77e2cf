"""RQ's worker, fitted to slices."""

import contextlib
import logging
import threading
import time
from collections.abc import Iterator

from redis import Redis
from rq import Queue, SimpleWorker
from rq.exceptions import StopRequested
from rq.job import Job
from rq.serializers import JSONSerializer
from rq.suspension import is_suspended
from rq.worker import WorkerStatus

from maxenum_worker.scripts import CONTINUING_QUEUE, NEW_QUEUE

log = logging.getLogger("maxenum.worker")

_MOST_NEW_IN_A_ROW = 8
_POLL_S = 5
_SUSPENDED_POLL_S = 0.5


class SliceWorker(SimpleWorker):
    """Runs slices in its own process, since a fork would lose the searches that are set up.

    It leaves signals to its owner. An outage of Redis can make it return from `work`.
    """

    def __init__(self, connection: Redis, stopping: threading.Event) -> None:
        super().__init__(
            [NEW_QUEUE, CONTINUING_QUEUE],
            connection=connection,
            serializer=JSONSerializer,
            worker_ttl=_POLL_S + 15,  # RQ blocks on its queues for 15 s less than this.
        )
        self.interruptible = False
        """True while it only waits for a task, when `StopRequested` may be raised in it."""
        self._stopping = stopping
        self._new_in_a_row = 0
        self.max_connection_wait_time = 1.0

    def dequeue_job_and_maintain_ttl(
        self, timeout: int | None, max_idle_time: int | None = None
    ) -> tuple[Job, Queue] | None:
        while True:
            with self._waiting():
                taken = super().dequeue_job_and_maintain_ttl(timeout, max_idle_time)
            if taken is None or not is_suspended(self.connection):
                return taken
            # RQ's own worker, if it was idle at `rq suspend`, would still run this task.
            task, queue = taken
            queue.push_job_id(task.id, at_front=True)
            self.check_for_suspension(burst=False)

    def check_for_suspension(self, burst: bool) -> None:
        if not is_suspended(self.connection):
            return
        log.warning("suspended by `rq suspend`: jobs wait until `rq resume`")
        self.set_state(WorkerStatus.SUSPENDED)
        with self._waiting():
            while is_suspended(self.connection, self):
                time.sleep(_SUSPENDED_POLL_S)
        log.info("resumed")

    @contextlib.contextmanager
    def _waiting(self) -> Iterator[None]:
        self.interruptible = True
        try:
            if self._stopping.is_set():
                raise StopRequested
            yield
        finally:
            self.interruptible = False

    def reorder_queues(self, reference_queue: Queue) -> None:
        """New jobs go first, but a flood of them must not starve the rest."""
        self._new_in_a_row = self._new_in_a_row + 1 if reference_queue.name == NEW_QUEUE else 0
        flooded = self._new_in_a_row >= _MOST_NEW_IN_A_ROW
        self._ordered_queues = self.queues[::-1] if flooded else self.queues[:]

    def _install_signal_handlers(self) -> None:
        pass

    def subscribe(self) -> None:
        """RQ's remote commands need a thread and a connection, and jobs are steered otherwise."""
