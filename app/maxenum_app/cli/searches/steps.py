"""What every way of searching is asked for, and what it yields."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Any, Literal

Ending = Literal["finished", "limit", "time_limit", "user"]
WireCheckpoint = dict[str, Any]


@dataclass(frozen=True)
class Controls:
    """The job options that are no part of the search's identity."""

    limit: int | None
    time_limit_s: float | None
    skip: int
    count_only: bool
    workers: int


@dataclass(frozen=True)
class Step:
    """Some solutions, and where the search stands after them.

    A search's first step has no solutions, and its last has an ending.
    """

    lines: bytes
    emitted: int
    checkpoint: WireCheckpoint | None
    """None where a server has given none for this position."""
    estimated_total: float | None = None
    ending: Ending | None = None


Steps = Generator[Step, None, None]
