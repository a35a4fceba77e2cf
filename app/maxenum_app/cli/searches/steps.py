"""What the command gets from a search, whether it runs here or on a server."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from maxenum._engine import Checkpoint
from maxenum._outputs import Subject

Ending = Literal["finished", "limit", "time_limit", "user"]


@dataclass(frozen=True)
class Step:
    """Some solutions, and where the search stands after them.

    A search's first step has no solutions, and its last has an ending.
    """

    lines: bytes
    emitted: int
    checkpoint: Callable[[], Checkpoint] | None
    """Few are saved, so few are made. None where a server has given none for this position."""
    estimated_total: float | None = None
    ending: Ending | None = None
    scores: Sequence[float] | None = None
    notes: Sequence[str] = ()


Steps = Generator[Step, None, None]


@dataclass(frozen=True)
class Search:
    steps: Steps
    subject: Subject
    best: Callable[[], dict[str, Any]]
    memberships: Callable[[], Sequence[Sequence[Any]]]
    """This and `best` are asked after the last step."""
