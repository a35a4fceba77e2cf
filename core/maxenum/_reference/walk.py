"""The paper's Algorithm 3: the stateless walk around the forest of solutions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from maxenum._reference.algorithms import EMPTY, Basic
from maxenum._reference.numbered import Set
from maxenum._reference.restricted import Path, Position


@dataclass(frozen=True)
class State:
    P: Set = EMPTY
    w: int | None = None
    R: Set | None = None
    S: Set | None = None
    depth: int = 0
    path: Path = ()


class Forest:
    def __init__(self, algorithm: Basic, sources: int) -> None:
        """Only the trees whose solutions have a source below `sources` are walked."""
        self.algorithm = algorithm
        self.sources = sources

    def step(self, state: State) -> tuple[State | None, Set | None]:
        """The next state, None at the end, and the solution to output on the way, if any.

        Odd depths are output going down and even ones going up, which bounds the delay.
        """
        if (child := self._next_child(state)) is not None:
            depth = state.depth + 1
            return State(child, depth=depth), child if depth % 2 == 1 else None
        if (position := self._next_restricted(state)) is not None:
            return replace(state, R=position.found, S=None, path=position.path), None
        if (w := next(self.elements_after(state), None)) is not None:
            return State(state.P, w, depth=state.depth), None
        if not state.P:
            return None, None
        return self.up(state), state.P if state.depth % 2 == 0 else None

    def up(self, state: State) -> State:
        parent, pi, restricted = self.algorithm.parent(state.P)
        return State(parent, pi, restricted, state.P, state.depth - 1)

    def elements_after(self, state: State) -> Iterator[int]:
        elements = self.algorithm.elements(state.P) if state.P else range(self.sources)
        return (w for w in elements if state.w is None or w > state.w)

    def is_solution(self, members: Set) -> bool:
        source = self.algorithm.source(members)
        good = source is not None and source < self.sources and self.algorithm.system.good(members)
        return good and next(self.algorithm.extensions(members, None), None) is None

    def _next_child(self, state: State) -> Set | None:
        if state.w is None or state.R is None:
            return None
        child = self.algorithm.next_child(state.P, state.w, state.R, state.S)
        # Children come by ascending source, so none after this one is wanted either.
        return child if child is not None and self.is_solution(child) else None

    def _next_restricted(self, state: State) -> Position | None:
        if state.w is None:
            return None
        if state.P:
            return self.algorithm.restricted.next(state.P, state.w, Position(state.R, state.path))
        alone = frozenset({state.w})
        return Position(alone) if state.R is None and self.algorithm.system.good(alone) else None
