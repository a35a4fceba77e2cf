"""One subscription that wakes every open stream of this process."""

import asyncio
from collections import defaultdict

from redis.asyncio import Redis
from redis.exceptions import RedisError

from maxenum_worker.scripts import CHANNEL

_RECONNECT_S = 0.25


class News:
    """News only hurries a stream. Each also looks once a second, so none may be relied on."""

    def __init__(self, redis: Redis) -> None:
        self._redis = redis
        self._bells: defaultdict[bytes, set[asyncio.Event]] = defaultdict(set)

    def add(self, bell: asyncio.Event, job_id: str, solutions: bool) -> None:
        self._bells[f"{job_id}/rest".encode()].add(bell)
        if solutions:
            self._bells[job_id.encode()].add(bell)

    def remove(self, bell: asyncio.Event, job_id: str) -> None:
        for topic in (f"{job_id}/rest".encode(), job_id.encode()):
            self._bells[topic].discard(bell)
            if not self._bells[topic]:
                del self._bells[topic]

    async def listen(self) -> None:
        """Run until cancelled."""
        while True:
            try:
                async with self._redis.pubsub() as subscription:
                    await subscription.subscribe(CHANNEL)
                    while True:
                        message = await subscription.get_message(timeout=5.0)
                        if message is not None:
                            self._ring(message["data"] if message["type"] == "message" else None)
            except RedisError:
                await asyncio.sleep(_RECONNECT_S)

    def _ring(self, topic: bytes | None) -> None:
        """Without a topic the subscription is new, and any stream may have missed something."""
        groups = self._bells.values() if topic is None else [self._bells.get(topic, set())]
        for bells in groups:
            for bell in bells:
                bell.set()
