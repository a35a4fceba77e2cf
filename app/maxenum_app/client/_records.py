"""What a server answers with. Fields that are not named here are kept as attributes too."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pydantic import BaseModel

Json = dict[str, Any]
Solution = list[Any]

AT_REST = ("paused", "finished", "cancelled", "failed")


class GraphRecord(BaseModel, frozen=True, extra="allow"):
    """An uploaded graph, and what was read."""

    id: str
    format: str
    nodes: int
    edges: int
    directed: bool
    notes: list[str]
    options: Json = {}
    """The reading options that were given."""


class Progress(BaseModel, frozen=True, extra="allow"):
    fraction: float
    estimated_total: float


class JobRecord(BaseModel, frozen=True, extra="allow"):
    """A job at one moment. Only the state `finished` means that its list is complete."""

    id: str
    state: str
    reason: str | None = None
    property: str
    params: Json = {}
    element: str
    largest: bool = False
    top: int | None = None
    memberships: bool = False
    read_options: Json = {}
    first: int
    """The number of the first solution that this job lists."""
    emitted: int
    sizes: dict[int, int]
    progress: Progress | None = None
    error: str | None = None
    remedy: str | None = None
    """What to do while the job waits."""
    notes: list[str] = []
    count_only: bool = False
    created_at: datetime


@dataclass(frozen=True)
class Batch:
    """The solutions numbered from `first`."""

    first: int
    solutions: list[Solution]
    checkpoint: Json | None
    """Follows the last of them. None for a parallel job."""

    @property
    def end(self) -> int:
        return self.first + len(self.solutions)
