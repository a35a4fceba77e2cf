"""The embedded Valkey's use of the disk: deleting frees space, and works on a full disk."""

import contextlib
import logging
import os
import shutil
import time
from pathlib import Path
from typing import Any

from redis.exceptions import RedisError

from maxenum_worker.address import Address
from maxenum_worker.outages import FULL_DISK_MAXMEMORY

log = logging.getLogger("maxenum.launcher")

RESERVE_BYTES = 8 << 20

_MIB = 1 << 20
_EVERY_S = 1.0
_AFTER_FAILED_REWRITE_S = 5.0


class Reserve:
    """A file that is given up when the disk is full, since a deletion must be logged too."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "reserve"

    @property
    def free_bytes(self) -> int:
        return shutil.disk_usage(self._path.parent).free

    def adjust(self, write_failed: bool = False) -> bool:
        """Give it up, or make it if there is room. Returns whether the disk counts as full."""
        free = self.free_bytes
        if write_failed or free < _MIB:
            self._path.unlink(missing_ok=True)
        elif free >= 2 * RESERVE_BYTES and not self._path.exists():
            try:
                # Zeros would take no room on a file system that compresses.
                self._path.write_bytes(os.urandom(RESERVE_BYTES))
            except OSError:
                self._path.unlink(missing_ok=True)
        return not self._path.exists()


class DiskKeeper:
    """Valkey by itself rewrites its log only when that has doubled, and never for a deletion."""

    def __init__(self, address: Address, folder: Path) -> None:
        self._redis = address.connect()
        self._folder = folder
        self._reserve = Reserve(folder)
        self._next_at = self._next_rewrite_at = 0.0
        self._log_bytes = 0
        self._data_bytes_at_rewrite: int | None = None

    def tend(self) -> None:
        """Call it often. It does nothing while Valkey is away."""
        if time.monotonic() < self._next_at:
            return
        self._next_at = time.monotonic() + _EVERY_S
        with contextlib.suppress(RedisError, OSError):
            info = self._redis.info("memory", "persistence")
            if not info["loading"]:
                self._hold_writes_while_full(info)
                self._shrink_log(info)

    def _hold_writes_while_full(self, info: dict[str, Any]) -> None:
        """Past `maxmemory` Valkey takes deletions and no more, so only they use up the reserve."""
        full = self._reserve.adjust(write_failed=info["aof_last_write_status"] != "ok")
        if full == (info["maxmemory"] == FULL_DISK_MAXMEMORY):
            return
        self._redis.config_set("maxmemory", FULL_DISK_MAXMEMORY if full else 0)
        if full:
            log.warning(
                "The disk is full, so %s cannot grow and jobs wait. "
                "Delete jobs or graphs, or free space there.",
                self._folder / "appendonlydir",
            )
        else:
            log.info("The disk has room again")

    def _shrink_log(self, info: dict[str, Any]) -> None:
        data, size, base = (
            info[name] for name in ("used_memory_dataset", "aof_current_size", "aof_base_size")
        )
        busy, self._log_bytes = size - self._log_bytes > _MIB, size
        if info["aof_rewrite_in_progress"] or data > self._reserve.free_bytes:
            return
        if info["aof_last_bgrewrite_status"] != "ok":
            self._data_bytes_at_rewrite = None
            if time.monotonic() < self._next_rewrite_at:
                return
        # `data` only estimates the size after a rewrite, so it must not ask for one twice.
        before = self._data_bytes_at_rewrite
        changed = before is None or before - data + size - base > _MIB
        worthwhile = size - data > max(_MIB, data // 8)
        # Under a fast stream the log is mostly waste at any time, and Valkey's own rule serves.
        if changed and worthwhile and (not busy or base > 2 * data + 64 * _MIB):
            self._redis.bgrewriteaof()
            self._data_bytes_at_rewrite = data
            self._next_rewrite_at = time.monotonic() + _AFTER_FAILED_REWRITE_S
