"""The places that this process's open streams hold in result windows."""

import asyncio
import contextlib
import secrets

from maxenum_worker.errors import StoreError
from maxenum_worker.store.link import Link


class Readers:
    """A stream whose client has stalled runs no code, so its place is renewed from here."""

    def __init__(self, link: Link, lease_s: float) -> None:
        self.lease_s = lease_s
        self._link = link
        self._open: dict[str, str] = {}
        self._closed: dict[str, str] = {}
        self._changed = asyncio.Event()

    def open(self, job_id: str) -> str:
        reader = secrets.token_hex(8)
        self._open[reader] = job_id
        return reader

    def close(self, reader: str) -> None:
        if reader in self._open:
            self._closed[reader] = self._open.pop(reader)
            self._changed.set()

    async def keep(self) -> None:
        """Run until cancelled."""
        clock = asyncio.get_running_loop().time
        renew_at = clock()
        while True:
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout_at(renew_at):
                    await self._changed.wait()
            self._changed.clear()
            due = clock() >= renew_at
            if due:
                renew_at = clock() + self.lease_s / 4
            await self.report(renew=due)

    async def report(self, renew: bool) -> None:
        still_open = dict(self._open) if renew else {}
        closed, self._closed = self._closed, {}
        if still_open or closed:
            # A place that cannot be given up now runs out by itself.
            with contextlib.suppress(StoreError):
                await self._link.run(
                    "keep_readers", open=still_open, closed=closed, lease_s=self.lease_s
                )
