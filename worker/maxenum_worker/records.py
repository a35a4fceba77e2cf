"""The values that cross between the store and its callers."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, Self

from pydantic import BaseModel, Field

from maxenum import Graph
from maxenum._engine import Checkpoint, Plan, SearchRequest
from maxenum._inputs import GraphSummary, summarize, to_bytes

State = Literal["queued", "running", "waiting", "paused", "finished", "cancelled", "failed"]
Reason = Literal[
    "limit",
    "time_limit",
    "user",
    "storage_quota",
    "out_of_memory",
    "out_of_disk",
    "result_cap",
    "kept_quota",
    "store_unavailable",
]
AT_REST: frozenset[State] = frozenset({"paused", "finished", "cancelled", "failed"})


@dataclass(frozen=True)
class PackedGraph:
    """A graph in its stored form, under its content hash."""

    id: str
    data: bytes
    summary: GraphSummary
    name: str | None = None

    @classmethod
    def of(cls, graph: Graph, name: str | None = None) -> Self:
        """Takes time in proportion to the graph, so call it off the event loop."""
        data = to_bytes(graph)
        return cls(hashlib.sha256(data).hexdigest()[:32], data, summarize(graph), name)


class GraphRecord(GraphSummary):
    """A stored graph."""

    id: str
    name: str | None = Field(description="The name of the file that it was last read from.")
    bytes: int = Field(description="The storage that the graph takes.")
    created_at: datetime


@dataclass(frozen=True)
class PlanOutline:
    """What a job keeps of its `Plan`. Unlike the plan, it can be passed between processes."""

    search: str
    algorithm: str
    request: SearchRequest
    element: str
    notes: tuple[str, ...]
    start: Checkpoint

    @classmethod
    def of(cls, plan: Plan) -> Self:
        notes = tuple(plan.notes)
        return cls(plan.search, plan.algorithm, plan.request, plan.element, notes, plan.start)


@dataclass(frozen=True)
class NewJob:
    """A validated request. A graph is a stored one's id, or is stored along with the job."""

    plan: PlanOutline
    graph: str | PackedGraph
    other: str | PackedGraph | None = None
    limit: int | None = None
    skip: int = 0
    time_limit_s: float | None = None
    count_only: bool = False
    workers: int = 1
    read_options: Mapping[str, Any] | None = None
    other_read_options: Mapping[str, Any] | None = None


class JobProgress(BaseModel):
    """An estimate from sampling the part of the search that is left."""

    fraction: float
    estimated_total: int


class Job(BaseModel):
    """A search and how far it has come."""

    id: str
    state: State = Field(description="Only `finished` means that the list is complete.")
    reason: Reason | None = Field(
        description="Why the job is paused, or what it waits for other than a reader."
    )
    advice: str | None = Field(
        None, description="What to do about a job that waits, or that is heading for over an hour."
    )
    graph: str
    other: str | None
    read_options: dict[str, Any] = Field({}, description="The options that `graph` was read with.")
    other_read_options: dict[str, Any] = {}
    property: str
    params: dict[str, Any]
    min_size: int | None
    max_size: int | None
    contains_all: list[Any] | None
    contains_any: list[Any] | None
    largest: bool
    top: int | None = None
    rank_by: str = "size"
    memberships: bool = False
    complement: bool = False
    algorithm: str = Field(description="The algorithm that runs, never `auto`.")
    element: str = Field(description="What a solution is made of.")
    count_only: bool
    workers: int = Field(description="How many workers may share the job.")
    active_workers: int = Field(description="How many workers are on it now.")
    limit: int | None
    skip: int
    time_limit_s: float | None
    emitted: int = Field(description="Solutions so far, counted from the start of the search.")
    sizes: dict[int, int] = Field(description="How many of them have each size.")
    first: int = Field(description="The position of the first solution that this job lists.")
    held_from: int = Field(description="The position of the oldest solution still held.")
    held_bytes: int = Field(description="The room that its solutions take, as stored.")
    search_s: float = Field(description="Search time, summed over workers.")
    progress: JobProgress | None
    error: str | None
    notes: list[str]
    created_at: datetime
    rested_at: datetime | None = Field(description="When the job came to rest.")

    def at_rest(self) -> bool:
        return self.state in AT_REST


@dataclass(frozen=True)
class Solutions:
    """Solutions `first` up to `end`, as the kernel wrote them: one JSON array a line."""

    first: int
    end: int
    lines: bytes
    checkpoint: bytes | None = None
    """JSON of the checkpoint at `end`. Only in the stream of a one-worker job."""

    def json_array(self) -> bytes:
        return b"[%b]" % self.lines[:-1].replace(b"\n", b",")


@dataclass(frozen=True)
class Health:
    """What `/readyz` needs to know about a Redis that answers."""

    workers: int
    hosts: frozenset[str]
    """The machines that those workers run on."""
    stall: Literal["out_of_memory", "out_of_disk"] | None


@dataclass(frozen=True)
class Figures:
    """What `/metrics` shows, over all owners. Totals last as long as the data in Redis."""

    jobs: dict[State, int]
    workers: int
    busy_workers: int
    queued_slices: int
    stored_bytes: int
    kept_bytes: int
    results_store_up: bool
    repaired_segments_total: int
    redis_memory_bytes: int
    solutions_total: int
    commits_total: int
    slices_total: int
    splits_total: int
    expired_leases_total: int
    search_seconds_total: float
