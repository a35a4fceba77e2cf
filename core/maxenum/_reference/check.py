"""Looks for a small counterexample to what a user claims of a set system."""

import random
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import combinations, islice
from typing import Any

from maxenum._errors import MaxenumError
from maxenum._reference.set_system import Kind, SetSystem, as_set_system

Set = frozenset[Hashable]

_SAMPLE_SIZE = 10
_SAMPLES = 30


class SetSystemError(MaxenumError, ValueError):
    """A claim about a set system is false. `sets` holds the sets that the message speaks of."""

    def __init__(self, message: str, sets: tuple[Set, ...] = ()) -> None:
        super().__init__(message)
        self.sets = sets


def check_set_system(
    elements: Iterable[Hashable] | SetSystem,
    is_good: Callable[[frozenset[Any]], object] | None = None,
    kind: Kind | None = None,
) -> bool:
    """Raise `SetSystemError` with a counterexample if the system is not of its kind.

    It takes what `maximal_sets` takes, and also checks a `SetSystem`'s `restricted` and
    `neighbours`. Up to ten elements every set is tried, so True is a proof. Beyond that it tries
    the subsets of seeded samples of ten, so True is only evidence.
    """
    system = as_set_system(elements, is_good, kind)
    for sample in _samples(system):
        _Check(system, sample).run()
    return True


def _samples(system: SetSystem) -> Iterator[Sequence[Hashable]]:
    elements = list(system.elements)
    if len(elements) <= _SAMPLE_SIZE:
        yield elements
        return
    chance = random.Random(0)
    for _ in range(_SAMPLES):
        # Elements drawn blindly seldom fit together, so start from a good set.
        shuffled = chance.sample(elements, len(elements))
        grown: list[Hashable] = []
        for _ in range(chance.randint(2, _SAMPLE_SIZE - 2)):
            fitting = (
                x for x in shuffled if x not in grown and system.is_good(frozenset([*grown, x]))
            )
            grown.extend(islice(fitting, 1))
        near = [x for x in shuffled if any(system.is_good(frozenset({x, y})) for y in grown)]
        pool = near[: chance.randint(0, _SAMPLE_SIZE)] + shuffled
        yield list(dict.fromkeys(grown + pool))[:_SAMPLE_SIZE]


class _Check:
    def __init__(self, system: SetSystem, sample: Sequence[Hashable]) -> None:
        self.system = system
        self.sample = sample
        subsets = (
            frozenset(one) for n in range(len(sample)) for one in combinations(sample, n + 1)
        )
        # Smallest first, so that the counterexample is a small one.
        self.good = dict.fromkeys([frozenset(), *filter(system.is_good, subsets)])
        self.extensions = {
            one: [x for x in sample if x not in one and one | {x} in self.good] for one in self.good
        }

    def run(self) -> None:
        if self.system.kind == "hereditary":
            self.hereditary()
        else:
            for large in self.good:
                for small in (one for one in self.good if one < large):
                    self.strongly_accessible(small, large)
                    if self.system.kind == "commutable" and small:
                        self.commutable(small, large)
        self.neighbours()
        if len(self.sample) == len(self.system.elements):
            self.restricted()

    def hereditary(self) -> None:
        for large in self.good:
            for small in (large - {x} for x in self.sample):
                if small not in self.good:
                    self.fail(
                        "It is not hereditary: {} is good, but its subset {} is not.", large, small
                    )

    def strongly_accessible(self, small: Set, large: Set) -> None:
        if not any(x in large for x in self.extensions[small]):
            self.fail(
                "It is not strongly accessible: {} and {} are good, but no one element of the "
                "second can be added to the first. No kind covers such a system.",
                small,
                large,
            )

    def commutable(self, small: Set, large: Set) -> None:
        for a, b in combinations([x for x in self.extensions[small] if x in large], 2):
            if small | {a, b} not in self.good:
                self.fail(
                    "It is not commutable: {}, {} and {} are good and lie in the good set {}, "
                    "but {} is not good.",
                    *(small, small | {a}, small | {b}, large, small | {a, b}),
                )

    def neighbours(self) -> None:
        given = {x: self.system.neighbours(x) for x in self.sample}
        near = {x: set(others) for x, others in given.items() if others is not None}
        for small, extensions in self.extensions.items():
            for x in extensions:
                if small and all(member in near and x not in near[member] for member in small):
                    self.fail("neighbours() misses the step from {} to {}.", small, small | {x})

    def restricted(self) -> None:
        for solution in (one for one in self.good if one and not self.extensions[one]):
            for w in (x for x in self.sample if x not in solution):
                answers = self.system.restricted(solution, w)
                if answers is None:
                    continue
                pool = solution | {w}
                given = {frozenset(one) for one in answers}
                right = {
                    one
                    for one in self.good
                    if w in one and one <= pool and not pool.intersection(self.extensions[one])
                }
                # {w} alone has no core, so a solver may give it or not.
                for wrong in sorted((given ^ right) - {frozenset({w})}, key=self.show):
                    verb = "wrongly gives" if wrong in given else "misses"
                    self.fail(
                        f"For {{}} and {{}}, restricted() {verb} {{}}.",
                        solution,
                        frozenset({w}),
                        wrong,
                    )

    def show(self, members: Set) -> str:
        ordered = [x for x in self.system.elements if x in members]
        return "{" + ", ".join(map(repr, ordered + list(members.difference(ordered)))) + "}"

    def fail(self, message: str, *sets: Set) -> None:
        raise SetSystemError(message.format(*map(self.show, sets)), sets)
