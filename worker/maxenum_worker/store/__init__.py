"""The API's side of Redis. It keeps no job state, so any instance serves any job."""

import asyncio
import logging
from typing import Self, get_args

from maxenum_worker.errors import StoreError
from maxenum_worker.fitness import find_risks, require_layout
from maxenum_worker.records import Figures, Health, State
from maxenum_worker.settings import StoreSettings
from maxenum_worker.store.graphs import Graphs
from maxenum_worker.store.jobs import Jobs
from maxenum_worker.store.kept import Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.news import News
from maxenum_worker.store.readers import Readers
from maxenum_worker.store.results import Results
from maxenum_worker.store.stream import Stream
from maxenum_worker.store.upkeep import Upkeep

__all__ = ["Store", "Stream"]

log = logging.getLogger("maxenum.store")

_SWEEP_EVERY_S = 1.0


class Store:
    """Use it as `async with Store(url) as store`, which works also while Redis is away.

    An `owner` is an opaque string. Another owner's graphs and jobs do not exist for it.
    """

    def __init__(self, url: str, settings: StoreSettings | None = None) -> None:
        self._settings = settings or StoreSettings()
        self._link = Link(url)
        self._news = News(self._link.redis)
        self._readers = Readers(self._link, self._settings.reader_lease_s)
        self._tasks: list[asyncio.Task[None]] = []
        self._kept = Kept(self._link, self._settings.results)
        self.graphs = Graphs(self._link, self._kept, self._settings)
        self.jobs = Jobs(self._link, self._kept, self.graphs, self._settings)
        self.results = Results(self._link, self._kept, self.jobs, self._news, self._readers)

    async def __aenter__(self) -> Self:
        upkeep = Upkeep(self._link, self._kept)
        chores = (self._news.listen(), self._readers.keep(), self._sweep(), upkeep.run())
        self._tasks = [asyncio.create_task(chore) for chore in chores]
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()

    async def aclose(self) -> None:
        self._tasks += self.results.repairs.running.values()
        # A cancellation that arrives together with a timeout can be swallowed, so repeat it.
        while running := [task for task in self._tasks if task.cancel()]:
            await asyncio.wait(running, timeout=0.1)
        await self._readers.report(renew=False)
        await self._link.redis.aclose()
        self._kept.close()

    async def check(self) -> list[str]:
        """Warnings about this Redis. Raises `Incompatible` if it or the store cannot be used."""
        async with self._link.turn() as redis:
            risks = find_risks(await redis.info())
        require_layout((await self._link.run("figures"))["layout"])
        await self._kept.objects()
        return risks

    async def health(self) -> Health:
        reply = await self._link.run("figures")
        hosts = frozenset(worker.rpartition("/")[0] for worker in reply["workers"])
        return Health(len(reply["workers"]), hosts, await self._link.stall())

    async def figures(self) -> Figures:
        reply = await self._link.run("figures")
        async with self._link.turn() as redis:
            memory = await redis.info("memory")

        def total(name: str) -> int:
            return int(reply["totals"].get(name, 0))

        return Figures(
            jobs={state: total(state) for state in get_args(State)},
            workers=len(reply["workers"]),
            busy_workers=reply["busy_workers"],
            queued_slices=reply["queued_slices"],
            stored_bytes=total("bytes"),
            kept_bytes=total("kept_bytes"),
            results_store_up="store" in reply and "trouble" not in reply["store"],
            repaired_segments_total=total("repaired_segments"),
            redis_memory_bytes=memory["used_memory"],
            solutions_total=total("solutions"),
            commits_total=total("commits"),
            slices_total=total("slices"),
            splits_total=total("splits"),
            expired_leases_total=total("expired_leases"),
            search_seconds_total=total("search_us") / 1e6,
        )

    async def _sweep(self) -> None:
        while True:
            await asyncio.sleep(_SWEEP_EVERY_S)
            try:
                if (retention_s := self._settings.retention_s) is not None:
                    for id in (await self._link.run("retire", retention_s=retention_s))["deleted"]:
                        log.info("job=%s deleted after %g s at rest or waiting", id, retention_s)
                for id in (await self._link.run("sweep"))["expired"]:
                    log.warning("job=%s lost a worker and is queued again", id)
            except StoreError:
                # After an outage, workers get time to renew their leases before these count.
                await asyncio.sleep(_SWEEP_EVERY_S)
            except Exception:
                log.exception("the sweep failed")
