"""The worker process: it waits out Redis's outages, and stops promptly on a signal."""

import itertools
import logging
import os
import signal
import sys
import threading
import time

from pydantic import ValidationError
from redis.exceptions import RedisError
from rq.exceptions import StopRequested

from maxenum_worker.access import require_access
from maxenum_worker.address import parse_address
from maxenum_worker.errors import Incompatible, Unavailable
from maxenum_worker.fitness import find_risks, require_layout
from maxenum_worker.outages import explain
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.keeper import Keeper
from maxenum_worker.slices.link import RETRY_S, Link, Stopping
from maxenum_worker.slices.rq_worker import SliceWorker
from maxenum_worker.slices.task import Slicer, current_slicer

log = logging.getLogger("maxenum.worker")

_STOP_WITHIN_S = 3.0


class WorkerProcess:
    def __init__(self, settings: WorkerSettings) -> None:
        self._settings = settings
        self._stopping = threading.Event()
        self._link = Link(settings.redis, self._stopping, settings.results)
        self._worker: SliceWorker | None = None

    def run(self) -> None:
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, self._stop)
        self._wait_for_access()
        for risk in find_risks(self._link.insist(self._link.redis.info)):
            log.warning(risk)
        require_layout(self._link.run("figures")["layout"])
        self._link.find_store()

        slicer = Slicer(self._link, self._settings)
        current_slicer.set(slicer)
        keeper = Keeper(self._link, self._settings, slicer)
        keeper.start()
        log.info("worker ready")
        try:
            while not self._stopping.is_set():
                self._link.run("probe")
                self._work()
        finally:
            keeper.finish()

    def _wait_for_access(self) -> None:
        for attempt in itertools.count():
            try:
                require_access(self._settings.redis)
                return
            except Unavailable as error:
                if attempt == 0:
                    log.warning("waiting for Redis: %s", error)
            if self._stopping.is_set():
                raise Stopping
            time.sleep(RETRY_S)

    def _work(self) -> None:
        """Run slices until a signal or an outage."""
        with parse_address(self._settings.redis).connect() as connection:
            try:
                self._worker = SliceWorker(connection, self._stopping)
                self._worker.work()
            except RedisError as error:
                if explain(error) is None:
                    raise
        if not self._stopping.is_set():
            time.sleep(RETRY_S)

    def _stop(self, *_: object) -> None:
        """A slice commits and hands its range on. If it cannot, its lease runs out instead."""
        if self._stopping.is_set():
            return
        self._stopping.set()
        last_resort = threading.Timer(_STOP_WITHIN_S, os._exit, [os.EX_OK])
        last_resort.daemon = True
        last_resort.start()
        if self._worker is not None and self._worker.interruptible:
            raise StopRequested


def main() -> int:
    """Run a worker until SIGTERM or SIGINT, and return the exit status."""
    try:
        settings = WorkerSettings()
        _set_up_logging(settings.log_level)
        process = WorkerProcess(settings)
    except ValidationError as error:
        for fault in error.errors():
            print(f"MAXENUM_{str(fault['loc'][0]).upper()}: {fault['msg']}", file=sys.stderr)
        return os.EX_CONFIG
    except ValueError as error:
        print(f"The worker's settings are wrong: {error}", file=sys.stderr)
        return os.EX_CONFIG
    try:
        process.run()
    except Incompatible as error:
        log.error("%s", error)
        return os.EX_CONFIG
    except Stopping:
        pass
    log.info("worker stopped")
    return os.EX_OK


def _set_up_logging(level: str) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s worker[%(process)d] %(message)s")
    logging.getLogger("maxenum").setLevel(level.upper())
    rq_log = logging.getLogger("rq.worker")
    rq_log.setLevel(logging.WARNING)
    rq_log.addFilter(_is_no_outage)


def _is_no_outage(record: logging.LogRecord) -> bool:
    """RQ reports an outage as a crash. The link reports it once, in a line."""
    error = sys.exception()
    return not (isinstance(error, RedisError) and explain(error))
