"""Keeping the results store in step with Redis: its health, its garbage, and batches to move."""

import asyncio
import logging
import time
from typing import Any, cast

from maxenum_worker.errors import StoreError
from maxenum_worker.kept.objects import Objects, StoreAway, StoreFull
from maxenum_worker.records import Solutions
from maxenum_worker.scripts import Reply
from maxenum_worker.store.kept import VOUCH_S, Kept
from maxenum_worker.store.link import Link
from maxenum_worker.store.segments import batches_in_redis, put_segment

log = logging.getLogger("maxenum.store")

_EVERY_S = 0.5
_CHECK_EVERY_S = 5.0
_COUNT_EVERY_S = 300.0
_RETRY_S = 10.0
_FOLDERS_AT_ONCE = 50
_ROOM_TO_GO_ON = 8 << 20


class Upkeep:
    def __init__(self, link: Link, kept: Kept) -> None:
        self._link, self._kept = link, kept
        self._report: dict[str, Any] = {}
        self._trouble: str | None = None
        self._run: str | None = None
        self._check_at = self._count_at = 0.0

    async def run(self) -> None:
        """Run until cancelled."""
        while True:
            try:
                if await self._round():
                    continue
            except (StoreAway, StoreFull) as error:
                self._note(error)
            except StoreError:
                pass
            except Exception:
                log.exception("the upkeep of the results store failed")
            await asyncio.sleep(_EVERY_S)

    async def _round(self) -> bool:
        """Returns whether more is waiting."""
        objects = await self._kept.objects()
        report, self._report = self._report, {}
        reply = await self._link.run(
            "upkeep",
            **report,
            store=objects and objects.id,
            vouch_s=VOUCH_S,
            retry_s=_RETRY_S,
            folders=_FOLDERS_AT_ONCE,
        )
        if reply.get("store", {}).get("id") != (objects and objects.id):
            self._kept.detach()
        if objects is None or "due" not in reply:
            return False
        tidied = self._report["tidied"] = {}
        for folder, score in dict(reply["due"]).items():
            await self._tidy(objects, folder)
            tidied[folder] = score
        if "trouble" in reply["store"] or time.monotonic() >= self._check_at:
            await self._check(objects, recovering="trouble" in reply["store"])
        # A Redis that has lost its last writes has also forgotten which folders to tidy.
        if reply["run"] != self._run or time.monotonic() >= self._count_at:
            self._report["counted"] = await self._kept.call(objects.counts)
            self._run, self._count_at = reply["run"], time.monotonic() + _COUNT_EVERY_S
        return len(tidied) == _FOLDERS_AT_ONCE

    async def _check(self, objects: Objects, recovering: bool) -> None:
        self._check_at = time.monotonic() + _CHECK_EVERY_S
        await self._kept.call(objects.require_room, _ROOM_TO_GO_ON * recovering)
        if recovering or not await self._kept.call(objects.is_marked):
            await self._kept.call(objects.mark)
        if self._trouble:
            log.info("The results store takes writes again")
        self._trouble, self._report["trouble"] = None, "none"

    def _note(self, error: StoreAway | StoreFull) -> None:
        if self._trouble != error.trouble:
            log.warning("Jobs with many solutions wait. %s", error)
        self._trouble = self._report["trouble"] = error.trouble

    async def _tidy(self, objects: Objects, folder: str) -> None:
        # In this order: what was listed, and is no longer pending, is in the index or garbage.
        names = await self._kept.call(objects.names, folder)
        survey = await self._link.run("survey", folder=folder)
        async with self._link.turn() as redis:
            index = cast(list[bytes], await redis.zrange(survey["index_key"], 0, -1))
        live = {*survey["pending"], *(entry.split()[0].decode() for entry in index)}
        garbage = [name for name in names if name.partition("#")[0] not in live]
        await self._kept.call(objects.delete, folder, garbage, survey["deleted"] and not live)
        while survey.get("move", {}).get("allowed") and await self._move(folder, survey["move"]):
            survey = await self._link.run("survey", folder=folder)

    async def _move(self, job_id: str, move: Reply) -> bool:
        batches: list[Solutions] = await batches_in_redis(
            self._link, move["results_key"], -1, int(move["stop"])
        )
        try:
            return bool(batches) and await put_segment(self._link, self._kept, job_id, batches)
        except StoreFull as error:
            self._note(error)  # The other folders must still be tidied, which makes room.
            return False
