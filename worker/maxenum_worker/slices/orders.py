"""What passes at a commit: a step goes to Redis, and orders for the next come back."""

from dataclasses import dataclass
from typing import Self

from maxenum._engine import Cursor, Tallies
from maxenum_worker.kept.segments import SegmentWriter
from maxenum_worker.scripts import Reply
from maxenum_worker.slices.estimates import Estimate, EstimateOrder


@dataclass(frozen=True)
class Orders:
    """What the slice may do before its next commit."""

    solutions: int | None
    seconds: float | None
    bytes: int
    """The size of a batch."""
    segment_bytes: int
    """The text in a segment, or 0 if it may write none."""
    store: bool
    awaited: bool
    """The job has stored nothing yet, so its first solution should not wait for a batch."""
    split: bool
    """A worker is idle and could take part of the range."""
    fold: bool
    """It is this slice's turn to merge the job's tallies."""
    estimate: EstimateOrder | None
    """Set when it is this slice's turn to estimate progress."""

    @classmethod
    def decode(cls, reply: Reply) -> Self:
        return cls(
            solutions=int(reply["solutions"]) if "solutions" in reply else None,
            seconds=reply.get("seconds"),
            bytes=reply["bytes"],
            segment_bytes=reply.get("segment_bytes", 0),
            estimate=EstimateOrder(**reply["estimate"]) if "estimate" in reply else None,
            **{name: reply[name] for name in ("store", "awaited", "split", "fold")},
        )


@dataclass(frozen=True)
class Step:
    """What a slice has done since its last commit. Its solutions are `lines` or a `segment`."""

    added: Tallies
    seconds: float
    cursor: Cursor | None
    split: Cursor | None = None
    lines: bytes = b""
    following: bytes = b""
    """The checkpoint after `lines`."""
    segment: SegmentWriter | None = None
    estimate: Estimate | None = None
