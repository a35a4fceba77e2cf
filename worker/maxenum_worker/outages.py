"""Telling a Redis that is away or full from one that was asked something wrong."""

from typing import Literal

from redis import exceptions

from maxenum_worker.errors import Incompatible, Misconfigured, StorageFull, StoreError, Unavailable

Stall = Literal["out_of_memory", "out_of_disk"]

FULL_DISK_MAXMEMORY = 28
"""The `maxmemory` with which the launcher makes its Valkey take only deletions: ENOSPC's number."""

_PASSING = ("BUSY", "LOADING", "NOREPLICAS", "UNBLOCKED")
_PASSWORD = "Redis wants another user or password. Correct them in the Redis URL."
# By a piece of the error's text, since a Sentinel's errors arrive only as text.
_MISTAKES = {
    "DB index is out of range": "Redis has no database of that number. Correct it in the URL.",
    "SELECT is not allowed in cluster": "Redis Cluster is not supported. Use a single server.",
    "CERTIFICATE_VERIFY_FAILED": "Redis's TLS certificate is not trusted, or is for another host. "
    "Use the host that it names, and name its authority's file with ?ssl_ca_certs= in the URL.",
    "CERTIFICATE_REQUIRED": "Redis wants a TLS certificate from its clients. "
    "Name one with ?ssl_certfile= and &ssl_keyfile= in the URL.",
    "running in protected mode": "Redis is in protected mode. Give it a password.",
    "AuthenticationError": "The Sentinels want another password. "
    "Give it with ?sentinel_password= in the URL.",
}
_STALLS: dict[Stall, str] = {
    "out_of_memory": "Redis is out of memory. Delete jobs or graphs, or raise its maxmemory.",
    "out_of_disk": "Redis cannot write to its disk. Delete jobs or graphs, or free space there.",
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
    if mistake := _mistake(error):
        return Misconfigured(mistake)
    if isinstance(error, exceptions.ReadOnlyError | exceptions.MasterDownError):
        return Unavailable("Redis is a read-only replica just now, as during a failover.")
    away = exceptions.ConnectionError | exceptions.TimeoutError
    if isinstance(error, away) or text.startswith(_PASSING):
        return Unavailable("Redis is not available just now. Try again in a moment.")
    if "unexpected symbol near '#'" in text:
        return Incompatible("This Redis is too old. Use Redis 7.0 or later, or Valkey.")
    return None


def _mistake(error: exceptions.RedisError) -> str | None:
    text = str(error)
    if isinstance(error, exceptions.AuthenticationError):
        return _PASSWORD
    if isinstance(error, exceptions.NoPermissionError) or "ACL failure in script" in text:
        return f"The Redis user lacks a right: {text}"
    return next((advice for sign, advice in _MISTAKES.items() if sign in text), None)
