"""The paper's Algorithms 1 and 2, under the paper's names."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile

from maxenum._reference.numbered import Numbered, Set
from maxenum._reference.restricted import CoreSearch, HereditarySearch, SubsetSearch

EMPTY: Set = frozenset()


class Basic:
    """Algorithm 1, for any strongly accessible system."""

    def __init__(self, system: Numbered) -> None:
        self.system = system
        self.restricted: SubsetSearch = CoreSearch(system)

    def extensions(self, members: Set, within: Set | None) -> Iterator[int]:
        pool = self.system.near(members) if within is None else sorted(within)
        return (x for x in pool if x not in members and self.system.good(members | {x}))

    def source(self, members: Set) -> int | None:
        return next(self.extensions(EMPTY, members), None)

    def choose(self, members: Set, within: Set | None = None) -> int | None:
        return next(self.extensions(members, within), None)

    def grow(self, members: Set, within: Set | None = None) -> Iterator[int]:
        """The elements that `complete` adds, in turn."""
        while (chosen := self.choose(members, within)) is not None:
            members |= {chosen}
            yield chosen

    def complete(self, members: Set, within: Set | None = None) -> Set:
        return members.union(self.grow(members, within))

    def canonical_order(self, solution: Set) -> list[int]:
        source = self.source(solution)
        return [] if source is None else [source, *self.grow(frozenset({source}), solution)]

    def core_and_pi(self, solution: Set) -> tuple[Set, int]:
        """pi is the last element that `choose` would not have picked. A root's core is empty."""
        order = self.canonical_order(solution)
        places = range(len(order) - 1, 0, -1)
        pi = next((j for j in places if self.choose(frozenset(order[:j])) != order[j]), 0)
        return frozenset(order[:pi]), order[pi]

    def parent(self, solution: Set) -> tuple[Set, int, Set]:
        """parent(S), pi(S) and r(S). The roots are the children of the empty set."""
        core, pi = self.core_and_pi(solution)
        if not core:
            return EMPTY, pi, frozenset({pi})
        parent = self.complete(core)
        return parent, pi, self.r(core | {pi}, parent | {pi})

    def r(self, prefix: Set, within: Set) -> Set:
        return prefix

    def elements(self, parent: Set) -> Sequence[int]:
        """What w ranges over."""
        return self.system.universe

    def cores(self, w: int, restricted: Set, after: Set | None) -> Iterable[Set]:
        return [restricted - {w}] if after is None else []

    def next_child(self, parent: Set, w: int, restricted: Set, after: Set | None) -> Set | None:
        if not parent:
            cores: Iterable[Set] = [EMPTY] if after is None else []
        else:
            cores = self.cores(w, restricted, after)
        for core in cores:
            # Most candidates fail this part of the test below within a step or two.
            if core and not all(chosen in parent for chosen in self.grow(core)):
                continue
            child = self.complete(core | {w})
            if self.core_and_pi(child) == (core, w) and self.parent(child) == (
                parent,
                w,
                restricted,
            ):
                return child
        return None


class Refined(Basic):
    """Algorithm 2, for a commutable system."""

    def __init__(self, system: Numbered) -> None:
        super().__init__(system)
        self.restricted = SubsetSearch(system)

    def choose(self, members: Set, within: Set | None = None) -> int | None:
        """The least (layer, element): the least that fits the fewest layers of the set."""
        extensions = list(self.extensions(members, within))
        reached = EMPTY
        layer = frozenset(islice(self.extensions(EMPTY, members), 1))
        while extensions and layer:
            reached |= layer
            for element in extensions:
                if self.system.good(reached | {element}):
                    return element
            layer = frozenset(self.extensions(reached, members))
        return None

    def r(self, prefix: Set, within: Set) -> Set:
        return self.complete(prefix, within)

    def elements(self, parent: Set) -> Sequence[int]:
        return [w for w in self.system.near(parent) if w not in parent]

    def sources(self, restricted: Set) -> list[int]:
        return list(self.extensions(EMPTY, restricted))

    def cores(self, w: int, restricted: Set, after: Set | None) -> Iterator[Set]:
        last = None if after is None else self.source(after)
        for source in self.sources(restricted):
            if source != w and (last is None or source > last):
                start = frozenset({source})
                core = start.union(takewhile(lambda x: x != w, self.grow(start, restricted)))
                if self.source(core | {w}) == source:
                    yield core


class Hereditary(Refined):
    """Algorithm 2 where there is one layer, and what is refused once stays refused."""

    def __init__(self, system: Numbered) -> None:
        super().__init__(system)
        self.restricted = HereditarySearch(system)

    def choose(self, members: Set, within: Set | None = None) -> int | None:
        return next(self.extensions(members, within), None)

    def grow(self, members: Set, within: Set | None = None) -> Iterator[int]:
        for element in self.system.near(members) if within is None else sorted(within):
            if element not in members and self.system.good(members | {element}):
                members |= {element}
                yield element

    def sources(self, restricted: Set) -> list[int]:
        return [min(restricted)]
