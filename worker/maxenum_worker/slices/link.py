"""A worker's connections to Redis and the results store, which wait out an outage."""

import contextlib
import json
import logging
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from redis.exceptions import NoScriptError, RedisError

from maxenum_worker import scripts
from maxenum_worker.address import parse_address
from maxenum_worker.errors import Incompatible
from maxenum_worker.kept.objects import Objects, StoreAway, StoreFull
from maxenum_worker.outages import Stalled, explain
from maxenum_worker.scripts import Reply

log = logging.getLogger("maxenum.worker")

RETRY_S = 0.2

Result = TypeVar("Result")


class Stopping(Exception):
    """The worker was told to stop while it waited for Redis."""


class Link:
    def __init__(self, url: str, stopping: threading.Event, results: str | None = None) -> None:
        self.redis = parse_address(url).connect()
        self.stopping = stopping
        self.cramped = False
        """Whether a write is waiting for memory."""
        self.objects: Objects | None = None
        self.seeking_store = False
        """Whether it cannot see the service's store, and so takes no work."""
        self.store_failed = False
        """Whether the store has failed it since it last found it."""
        self._results = results

    def find_store(self) -> None:
        """Returns once this worker can use the service's results store, or there is none."""
        while known := self.run("figures").get("store"):
            # While it is away for all, small jobs still finish.
            if known.get("trouble") == "away" and self.objects and self.objects.id == known["id"]:
                break
            try:
                self.objects = _open(self._results or known["location"], known)
                self.store_failed = False
                break
            except StoreAway as error:
                if not self.seeking_store:
                    log.error("This worker takes no work. %s", error)
                self.seeking_store = True
            if self.stopping.wait(RETRY_S):
                raise Stopping
        else:
            self.objects, self.store_failed = None, False
        if self.seeking_store and not self.store_failed:
            log.info("This worker sees the results store now")
        self.seeking_store = False

    def has_new_jobs(self) -> bool:
        with contextlib.suppress(RedisError):
            return bool(self.redis.llen(f"rq:queue:{scripts.NEW_QUEUE}"))
        return True

    def attempt(self, name: str, *blobs: bytes | str, **arguments: Any) -> Reply:
        """Run a script once."""
        script, encoded = scripts.load(name), scripts.encode(arguments)
        try:
            text = self.redis.evalsha(script.sha, 0, encoded, *blobs)
        except NoScriptError:
            text = self.redis.eval(script.source, 0, encoded, *blobs)
        reply: Reply = json.loads(text)
        return reply

    def run(self, name: str, *blobs: bytes | str, **arguments: Any) -> Reply:
        """Run a script until Redis takes it. It may run twice, so it must be idempotent."""
        about = f"job={arguments['job']} " if "job" in arguments else ""
        return self.insist(lambda: self.attempt(name, *blobs, **arguments), about)

    def insist(self, action: Callable[[], Result], about: str = "") -> Result:
        reported = None
        while True:
            try:
                result = action()
            except RedisError as error:
                outage = explain(error)
                if outage is None:
                    raise
                if isinstance(outage, Incompatible):
                    raise outage from error
                self.cramped = isinstance(outage, Stalled) and outage.stall == "out_of_memory"
                if reported is not type(outage):
                    reported = type(outage)
                    log.warning("%swaiting for Redis: %s", about, error)
                if self.stopping.is_set():
                    raise Stopping from error
                time.sleep(RETRY_S)
            else:
                if reported:
                    self.cramped = False
                    log.info("%sRedis is back", about)
                return result


def _open(location: str, known: Reply) -> Objects:
    objects = Objects(location, known["id"])
    if not objects.is_marked():
        raise StoreAway(
            f"It cannot see the service's results store, which the API has at {known['location']}: "
            f"{location} does not hold the folder {known['id']}. Share that store with this "
            "machine, and name its place here with MAXENUM_RESULTS."
        )
    with contextlib.suppress(StoreFull):
        objects.mark()
    return objects
