"""A worker's connection to Redis, which waits out an outage."""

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
from maxenum_worker.outages import Stalled, explain
from maxenum_worker.scripts import Reply

log = logging.getLogger("maxenum.worker")

RETRY_S = 0.2

Result = TypeVar("Result")


class Stopping(Exception):
    """The worker was told to stop while it waited for Redis."""


class Link:
    def __init__(self, url: str, stopping: threading.Event) -> None:
        self.redis = parse_address(url).connect()
        self.stopping = stopping
        self.cramped = False
        """Whether a write is waiting for memory."""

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
