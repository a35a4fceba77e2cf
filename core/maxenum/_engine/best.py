"""The tally of `top` and `largest`: the best solutions so far."""

from dataclasses import dataclass, replace
from typing import Any, Self

from maxenum._engine.checkpoint import StoredBest
from maxenum._properties.ground import Ground


class Scored:
    """A solution and its score. It is named only if it is stored, and numbered only if listed."""

    __slots__ = ("_ground", "_names", "_numbers", "score")

    def __init__(self, score: float, elements: list[Any], ground: Ground | None = None) -> None:
        """With a ground, `elements` are numbers. Without, they are names."""
        self.score = int(score) if score % 1 == 0 and abs(score) < 2**53 else score
        self._ground = ground
        self._numbers: list[int] | None = elements if ground else None
        self._names: list[Any] | None = None if ground else elements

    @property
    def names(self) -> list[Any]:
        if self._names is None:
            assert self._ground is not None and self._numbers is not None
            self._names = self._ground.names(self._numbers)
        return self._names

    def numbers(self, ground: Ground) -> list[int]:
        if self._numbers is None:
            self._numbers = sorted({ground.number(name) for name in self.names})
        return self._numbers


@dataclass(frozen=True)
class Best:
    top: int
    least: bool = False
    """Whether a lower score is better, as for complements."""
    kept: tuple[Scored, ...] = ()
    greedy: Scored | None = None
    """One of them that did not come from the walk, which will meet it."""
    proven: bool = False

    def __add__(self, other: "Best") -> "Best":
        if not other.kept and self.proven >= other.proven:
            return self
        kept = [*self.kept, *other.kept]
        if greedy := self.greedy or other.greedy:
            same = [one for one in kept if one.score == greedy.score and one.names == greedy.names]
            kept = [greedy, *(one for one in kept if one not in same)]
        kept.sort(key=lambda one: one.score, reverse=not self.least)
        del kept[self.top :]
        greedy = greedy if greedy in kept else None
        return replace(self, kept=tuple(kept), greedy=greedy, proven=self.proven or other.proven)

    def ranks(self) -> list[float]:
        """The scores as the kernel compares them: greater is better."""
        return [-one.score if self.least else one.score for one in self.kept]

    def stored(self) -> dict[str, Any]:
        return {
            "top": self.top,
            "least": self.least,
            "solutions": [one.names for one in self.kept],
            "scores": [one.score for one in self.kept],
            "greedy": self.kept.index(self.greedy) if self.greedy else None,
            "proven": self.proven,
        }

    @classmethod
    def of(cls, stored: StoredBest) -> Self:
        kept = tuple(map(Scored, stored.scores, stored.solutions))
        greedy = None if stored.greedy is None else kept[stored.greedy]
        return cls(stored.top, stored.least, kept, greedy, stored.proven)
