"""The API's connections to Redis: a small pool, on which every outage is a `StoreError`."""

import asyncio
import json
import math
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

from redis.asyncio import Redis
from redis.exceptions import NoScriptError, RedisError

from maxenum_worker import scripts
from maxenum_worker.address import PATIENCE_S, parse_address
from maxenum_worker.errors import Unavailable
from maxenum_worker.outages import FULL_DISK_MAXMEMORY, Stall, Stalled, explain
from maxenum_worker.scripts import Reply
from maxenum_worker.store.refusals import refusal

_CONNECTIONS = 16


class Link:
    def __init__(self, url: str) -> None:
        self.redis = parse_address(url).connect_async()
        self._turns = asyncio.Semaphore(_CONNECTIONS)
        self._stall: Stall | None = None
        self._probed_at = -math.inf

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[Redis]:
        """Wait for a free connection."""
        try:
            async with asyncio.timeout(2 * PATIENCE_S):
                await self._turns.acquire()
        except TimeoutError:
            raise Unavailable("Redis is too slow just now. Try again in a moment.") from None
        try:
            yield self.redis
        except RedisError as error:
            if (outage := explain(error)) is None:
                raise
            if isinstance(outage, Stalled) and outage.stall == "out_of_memory":
                outage = Stalled(await self._what_is_full())
            raise outage from error
        finally:
            self._turns.release()

    async def run(self, name: str, /, *blobs: bytes | str, **arguments: Any) -> Reply:
        """Run a script, and raise what it refuses."""
        script, encoded = scripts.load(name), scripts.encode(arguments)
        async with self.turn() as redis:
            try:
                text = await redis.evalsha(script.sha, 0, encoded, *blobs)
            except NoScriptError:
                text = await redis.eval(script.source, 0, encoded, *blobs)
        reply: Reply = json.loads(text)
        if "refused" in reply:
            raise refusal(reply)
        return reply

    async def stall(self, max_age_s: float = 0.0) -> Stall | None:
        """What keeps workers from committing."""
        if time.monotonic() - self._probed_at < max_age_s:
            return self._stall
        self._probed_at = time.monotonic()
        try:
            cramped = (await self.run("probe"))["cramped"]
            self._stall = await self._what_is_full() if cramped else None
        except Stalled as stalled:
            self._stall = stalled.stall
        return self._stall

    async def _what_is_full(self) -> Stall:
        with suppress(RedisError):
            if (await self.redis.info("memory")).get("maxmemory") == FULL_DISK_MAXMEMORY:
                return "out_of_disk"
        return "out_of_memory"
