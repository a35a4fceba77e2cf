"""What is kept beside the tuple. Each range of a search adds to it, and the parts merge."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from maxenum._engine.best import Best
from maxenum._engine.checkpoint import Checkpoint, Largest, StoredBest
from maxenum._errors import RequestError

Memberships = NDArray[np.uint64]
"""Rows of an element's number, its count of solutions and the size of the largest."""


@dataclass(frozen=True, eq=False)
class Tallies:
    sizes: Mapping[int, int] = field(default_factory=dict)
    largest: Largest | None = None
    best: Best | None = None
    memberships: Memberships | None = None

    @property
    def emitted(self) -> int:
        return sum(self.sizes.values())

    @property
    def ranking(self) -> bool:
        """Whether this is the pass that looks for the best, and lists nothing."""
        if self.largest:
            return self.largest.pass_ == 1
        return self.best is not None and not self.best.proven

    def __add__(self, other: "Tallies") -> "Tallies":
        sizes = dict(self.sizes)
        for size, count in other.sizes.items():
            sizes[size] = sizes.get(size, 0) + count
        one, two = self.largest, other.largest
        return Tallies(
            sizes,
            two if not one or (two and (two.pass_, two.size) > (one.pass_, one.size)) else one,
            self.best + other.best if self.best and other.best else self.best or other.best,
            _merge(self.memberships, other.memberships),
        )

    def next_pass(self) -> "Tallies | None":
        """Once every range is done: the tallies for another pass from START, if one follows."""
        largest, best = self.largest, self.best
        if not self.ranking or not ((best and best.kept) or (largest and largest.size)):
            return None
        return replace(
            self,
            largest=largest and Largest(pass_=2, size=largest.size),
            best=best and replace(best, proven=True, greedy=None),
        )

    @property
    def counters(self) -> Mapping[int, int]:
        """The part that merges by plain addition, which a store can do by itself."""
        return self.sizes

    def text(self) -> str:
        """All the rest, for a store to keep unread. It is empty if there is none."""
        fields = self.dump()
        del fields["emitted"], fields["sizes"]
        return json.dumps(fields, separators=(",", ":")) if fields else ""

    @classmethod
    def join(cls, counters: Mapping[Any, Any], texts: Iterable[str | bytes]) -> "Tallies":
        """The sum of what a store has kept, with the oldest text first."""
        total = Tallies({int(size): int(count) for size, count in dict(counters).items()})
        return sum((cls.load(json.loads(text)) for text in texts), total)

    def dump(self) -> dict[str, Any]:
        """As the fields of a checkpoint's JSON object."""
        sizes = {str(size): count for size, count in sorted(self.sizes.items())}
        fields: dict[str, Any] = {"emitted": self.emitted, "sizes": sizes}
        if self.largest:
            fields["largest"] = self.largest.model_dump()
        if self.best:
            fields["best"] = self.best.stored()
        if self.memberships is not None:
            fields["memberships"] = self.memberships.tolist()
        return fields

    @classmethod
    def load(cls, fields: Mapping[str, Any]) -> Self:
        """From `dump`, or from a whole checkpoint's JSON object."""
        largest, best, rows = (fields.get(name) for name in ("largest", "best", "memberships"))
        return cls(
            {int(size): count for size, count in (fields.get("sizes") or {}).items()},
            Largest.model_validate(largest) if largest else None,
            Best.of(StoredBest.model_validate(best)) if best else None,
            None if rows is None else as_rows(rows),
        )

    @classmethod
    def of(cls, checkpoint: Checkpoint, memberships: bool = True) -> Self:
        best = checkpoint.best
        rows = checkpoint.memberships if memberships else None
        return cls(
            checkpoint.sizes,
            checkpoint.largest,
            Best.of(best) if best else None,
            None if rows is None else as_rows(rows),
        )

    def best_so_far(self, finished: bool) -> dict[str, Any]:
        if not self.best and not self.largest:
            raise RequestError(
                "This search keeps no best solutions. Start one with `top` or `largest`."
            )
        kept = self.best.kept if self.best else ()
        return {
            "solutions": [one.names for one in kept],
            "scores": [one.score for one in kept],
            "proven": finished or not self.ranking,
        }


def best_of(checkpoint: Checkpoint) -> dict[str, Any]:
    """`{solutions, scores, proven}`. Raises RequestError unless the search looks for the best."""
    return Tallies.of(checkpoint, memberships=False).best_so_far(not checkpoint.cursors)


def as_rows(numbers: Any) -> Memberships:
    return np.asarray(numbers, np.uint64).reshape(-1, 3)


def _merge(one: Memberships | None, other: Memberships | None) -> Memberships | None:
    if one is None or other is None or not len(other):
        return other if one is None else one
    rows = np.concatenate([one, other])
    rows = np.take(rows, np.argsort(rows[:, 0], kind="stable"), axis=0)
    firsts = np.flatnonzero(np.concatenate([[True], rows[1:, 0] != rows[:-1, 0]]))
    counts, largest = np.add.reduceat(rows[:, 1], firsts), np.maximum.reduceat(rows[:, 2], firsts)
    return np.stack([rows[firsts, 0], counts, largest], axis=1)
