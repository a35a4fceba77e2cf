"""Telling a Redis that is away or full from one that was asked something wrong."""

from typing import Literal

from redis import exceptions

from maxenum_worker.errors import Incompatible, StorageFull, StoreError, Unavailable

Stall = Literal["out_of_memory", "out_of_disk"]

_PASSING = ("BUSY", "LOADING", "MASTERDOWN", "NOREPLICAS", "READONLY", "UNBLOCKED")
_STALLS: dict[Stall, str] = {
    "out_of_memory": "Redis is out of memory. Delete jobs or graphs, or raise its maxmemory.",
    "out_of_disk": "Redis cannot write to its disk. Free some space there.",
}


class Stalled(StorageFull):
    """Redis answers but refuses to store more."""

    def __init__(self, stall: Stall) -> None:
        super().__init__(f"{_STALLS[stall]} Jobs wait, and carry on by themselves.")
        self.stall = stall


def explain(error: exceptions.RedisError) -> StoreError | None:
    """The outage that this error stands for, or None if it is a fault of ours."""
    text = str(error)
    if isinstance(error, exceptions.OutOfMemoryError) or "'maxmemory'" in text:
        return Stalled("out_of_memory")
    if "MISCONF" in text:
        return Stalled("out_of_disk")
    if isinstance(error, exceptions.AuthenticationError):
        return Unavailable("Redis refuses the password. Correct it in the Redis URL.")
    away = exceptions.ConnectionError | exceptions.TimeoutError | exceptions.ReadOnlyError
    if isinstance(error, away) or text.startswith(_PASSING):
        return Unavailable("Redis is not available just now. Try again in a moment.")
    if "unexpected symbol near '#'" in text:
        return Incompatible("This Redis is too old. Use Redis 7.0 or later, or Valkey.")
    return None
