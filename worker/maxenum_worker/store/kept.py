"""The API's hold on the results store: finding it, and writing to it under a reservation."""

import asyncio
import contextlib
import logging
import secrets
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from typing import ParamSpec, TypeVar

from maxenum_worker.errors import Incompatible, StoreError
from maxenum_worker.kept.objects import Objects, StoreAway, StoreFull
from maxenum_worker.scripts import Reply
from maxenum_worker.store.link import Link

log = logging.getLogger("maxenum.store")

VOUCH_S = 4.0
"""How long an API's word holds that it sees the store."""

_WRITE_WITHIN_S = 900

P = ParamSpec("P")
T = TypeVar("T")


class Kept:
    def __init__(self, link: Link, location: str | None) -> None:
        self._link = link
        self._location = location
        self._objects: Objects | None = None
        self._attached = False
        self._attaching = asyncio.Lock()
        # A slow store must not take the threads that other requests use.
        self._threads = ThreadPoolExecutor(8, "results")

    async def call(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        loop = asyncio.get_running_loop()
        return await loop.run_in_executor(self._threads, lambda: function(*args, **kwargs))

    async def objects(self) -> Objects | None:
        """The service's store, if it has one. Raises `Incompatible` if it is out of sight."""
        if not self._attached:
            async with self._attaching:
                if not self._attached:
                    self._objects, self._attached = await self._attach(), True
        return self._objects

    async def required(self) -> Objects:
        if objects := await self.objects():
            return objects
        self.detach()
        raise StoreAway("The service has just been given a results store. Try again in a moment.")

    def detach(self) -> None:
        self._attached = False

    @contextlib.asynccontextmanager
    async def reserved(self, folder: str) -> AsyncIterator[str]:
        """A name for a new object. Unless a script takes it in meanwhile, it is swept."""
        place = {"folder": folder, "name": secrets.token_hex(10)}
        await self._link.run("reserve", **place, seconds=_WRITE_WITHIN_S)
        try:
            yield place["name"]
        finally:
            with contextlib.suppress(StoreError):
                await self._link.run("reserve", **place, seconds=0)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)

    async def _attach(self) -> Objects | None:
        for _ in range(round(VOUCH_S) + 2):
            known = (await self._link.run("figures")).get("store", {})
            if not known and self._location is None:
                return None
            objects = await self._choose(known)
            if objects is not None and objects.id == known.get("id"):
                if not known["vouched"] or await self.call(objects.is_marked):
                    return await self._name(objects)
            elif not known or (known["empty"] and not known["vouched"]):
                if await self._name(objects) is objects:
                    return objects
                continue
            elif not known["vouched"]:
                break
            await asyncio.sleep(1.0)  # The API that vouches may be this one's dead predecessor.
        here = f"MAXENUM_RESULTS ({self._location})" if self._location else "This machine"
        raise Incompatible(
            f"The service keeps its results at {known['location']}, in the folder {known['id']}. "
            f"{here} does not hold it. Set MAXENUM_RESULTS to where this machine finds that store."
        )

    async def _choose(self, known: Reply) -> Objects | None:
        """The known store, if this process has it or stands where it was. Otherwise a new one."""
        if known and (self._location or not known["empty"] or known["vouched"]):
            objects = Objects(self._location or known["location"], known["id"])
            if self._location == known["location"] or await self.call(objects.is_marked):
                return objects
        if self._location is None:
            return None
        # Redis may have lost the last that it was told.
        return self._objects or Objects(self._location, secrets.token_hex(8))

    async def _name(self, objects: Objects | None) -> Objects | None:
        place = {}
        if objects:
            with contextlib.suppress(StoreFull):
                await self.call(objects.mark)
            place = {"id": objects.id, "location": objects.location}
        named = (await self._link.run("attach", **place, vouch_s=VOUCH_S)).get("store", {})
        return objects if named.get("id") == place.get("id") else None
