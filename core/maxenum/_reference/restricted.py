"""The next R, found a step at a time.

Without a solver of the user's own, the sets R are the leaves of a binary tree: each branch keeps
or drops one member of P. A position in the tree is no longer than P, and R tells the way to itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from maxenum._reference.numbered import Numbered, Set

Path = tuple[tuple[int, bool], ...]
"""The decisions so far: a member, and whether it is kept. Keeping is tried first."""


@dataclass(frozen=True)
class Position:
    """An R, or the path from which to look for the next."""

    found: Set | None = None
    path: Path = ()


class SubsetSearch:
    """The maximal good subsets of P + w that hold w, for any strongly accessible system."""

    def __init__(self, system: Numbered) -> None:
        self.system = system

    def next(self, parent: Set, w: int, position: Position) -> Position | None:
        solved = self.solved(parent, w)
        if solved is not None:
            # Taking the least that is left makes the order independent of the solver's.
            last = sorted(position.found or ())
            least = min((one for one in solved if one > last), default=None)
            return None if least is None else Position(frozenset(least))
        if position.found is not None:
            return _leave(self.path_to(parent, w, position.found))
        verdict = self.narrow(parent, w, position.path)
        if isinstance(verdict, int):
            return Position(path=(*position.path, (verdict, True)))
        return _leave(position.path) if verdict is None else Position(verdict)

    def is_position(self, parent: Set, w: int, position: Position) -> bool:
        found, path = position.found, position.path
        solved = self.solved(parent, w)
        if solved is not None:
            return not path and (found is None or sorted(found) in solved)
        if found is not None:
            return not path and self.narrow(parent, w, self.path_to(parent, w, found)) == found
        return all(self.narrow(parent, w, path[:i]) == step[0] for i, step in enumerate(path))

    def solved(self, parent: Set, w: int) -> Iterator[list[int]] | None:
        answers = self.system.restricted(parent, w)
        return None if answers is None else (sorted(one) for one in answers if w in one)

    def path_to(self, parent: Set, w: int, found: Set) -> Path:
        path: Path = ()
        while isinstance(member := self.narrow(parent, w, path), int):
            path += ((member, member in found),)
        return path

    def narrow(self, parent: Set, w: int, path: Path) -> Set | int | None:
        """The R at the end of the path, a member to decide on, or None for a dead end."""
        kept, undecided = _parts(parent | {w}, path)
        if w not in kept and w not in undecided:
            return None
        if self.system.good(whole := kept.union(undecided)):
            return self.if_maximal(whole, parent)
        member = self.least_addable(kept, undecided)
        if member is not None:
            return member
        return self.if_maximal(kept, parent) if w in kept else None

    def least_addable(self, kept: Set, pool: list[int]) -> int | None:
        return next((member for member in pool if self.system.good(kept | {member})), None)

    def if_maximal(self, found: Set, parent: Set) -> Set | None:
        return found if self.least_addable(found, sorted(parent - found)) is None else None


class HereditarySearch(SubsetSearch):
    """The same for a hereditary system, branching only on members that are in a conflict."""

    def narrow(self, parent: Set, w: int, path: Path) -> Set | int | None:
        kept, undecided = _parts(parent, path)
        kept |= {w}
        if not self.system.good(kept):
            return None
        for member in [one for one in undecided if self.system.good(kept | {one})]:
            kept |= {member}
            if not self.system.good(kept):
                return member
        return self.if_maximal(kept, parent)


class CoreSearch(SubsetSearch):
    """Algorithm 1's sets: a part of P, with w last in canonical order."""

    def solved(self, parent: Set, w: int) -> None:
        return None

    def narrow(self, parent: Set, w: int, path: Path) -> Set | int | None:
        kept, undecided = _parts(parent | {w}, path)
        member = self.least_addable(kept, undecided)
        if member == w:
            return kept | {w} if kept else None
        return member


def _parts(pool: Set, path: Path) -> tuple[Set, list[int]]:
    kept = frozenset(member for member, stays in path if stays)
    return kept, sorted(pool.difference(member for member, _ in path))


def _leave(path: Path) -> Position | None:
    for length in reversed(range(len(path))):
        member, kept = path[length]
        if kept:
            return Position(path=(*path[:length], (member, False)))
    return None
