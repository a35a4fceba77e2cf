"""What the store refuses, and why. Each message is a sentence fit to show to a client."""

from typing import Any

from maxenum import MaxenumError


class StoreError(MaxenumError):
    """The base of the store's refusals."""


class NotFound(StoreError):
    """This owner has no such graph or job."""


class Conflict(StoreError):
    """The graph is in use, or the job's state does not allow this."""


class KeyReused(StoreError):
    """The idempotency key already stands for a different request."""


class PositionAhead(StoreError):
    """The job is at rest and has not reached the position."""


class PositionGone(StoreError):
    """The solutions at the position are not held."""

    def __init__(self, message: str, held_from: int, request: dict[str, Any] | None) -> None:
        super().__init__(message)
        self.held_from = held_from
        self.request = request
        """The job request that lists the missing range again, where the order can be repeated."""


class OrderLost(PositionGone):
    """Redis lost solutions of a parallel job that the reader has already seen."""


class TooManyJobs(StoreError):
    """The owner has as many unfinished jobs as allowed."""


class StorageFull(StoreError):
    """The owner's quota is used up, or Redis is out of memory or disk."""


class Unavailable(StoreError):
    """Redis cannot be reached just now."""


class Misconfigured(Unavailable):
    """Redis turns this URL or user away. That ends a start, while a running process waits."""


class Incompatible(StoreError):
    """This Redis cannot be used as it is set up, and waiting will not change that."""
