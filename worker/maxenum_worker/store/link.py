"""The API's connections to Redis: a small pool, on which every outage is a `StoreError`."""

import asyncio
import json
import math
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from redis.asyncio import ConnectionPool, Redis
from redis.asyncio.retry import Retry
from redis.backoff import NoBackoff
from redis.exceptions import ConnectionError, NoScriptError, RedisError

from maxenum_worker import scripts
from maxenum_worker.errors import Unavailable
from maxenum_worker.outages import Stall, Stalled, explain
from maxenum_worker.scripts import Reply
from maxenum_worker.store.refusals import refusal

_CONNECTIONS = 16
_PATIENCE_S = 10.0


class Link:
    def __init__(self, url: str) -> None:
        # One retry replaces a pooled connection that a restart of Redis has closed.
        pool = ConnectionPool.from_url(
            url,
            protocol=2,
            socket_timeout=_PATIENCE_S,
            socket_connect_timeout=5.0,
            socket_read_size=1 << 20,
            retry=Retry(NoBackoff(), 1, (ConnectionError,)),
        )
        self.redis = Redis.from_pool(pool)
        self._turns = asyncio.Semaphore(_CONNECTIONS)
        self._stall: Stall | None = None
        self._probed_at = -math.inf

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[Redis]:
        """Wait for a free connection."""
        try:
            async with asyncio.timeout(2 * _PATIENCE_S):
                await self._turns.acquire()
        except TimeoutError:
            raise Unavailable("Redis is too slow just now. Try again in a moment.") from None
        try:
            yield self.redis
        except RedisError as error:
            if (outage := explain(error)) is None:
                raise
            raise outage from error
        finally:
            self._turns.release()

    async def run(self, name: str, *blobs: bytes | str, **arguments: Any) -> Reply:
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
            self._stall = "out_of_memory" if (await self.run("probe"))["cramped"] else None
        except Stalled as stalled:
            self._stall = stalled.stall
        return self._stall
