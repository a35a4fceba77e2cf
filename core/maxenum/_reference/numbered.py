"""A set system on the numbers 0, 1, 2, ..., whose order decides every tie in a search."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache

from maxenum._errors import RequestError
from maxenum._reference.set_system import SetSystem

Set = frozenset[int]

_ANSWERS_KEPT = 4096


class Numbered:
    def __init__(self, system: SetSystem, order: Sequence[Hashable]) -> None:
        self.hereditary = system.kind == "hereditary"
        self.universe = range(len(order))
        self.good = lru_cache(_ANSWERS_KEPT)(self._good)
        self._system = system
        self._order = order
        self._numbers = {element: number for number, element in enumerate(order)}

    def near(self, members: Set) -> Sequence[int]:
        """Ascending, the elements that might extend the set."""
        found: set[int] = set()
        for member in members:
            neighbours = self._system.neighbours(self._order[member])
            if neighbours is None:
                return self.universe
            found |= self._numbered(neighbours, "neighbours")
        return sorted(found) if members else self.universe

    def restricted(self, solution: Set, w: int) -> Iterator[Set] | None:
        answers = self._system.restricted(self._elements(solution), self._order[w])
        return None if answers is None else (self._numbered(one, "restricted") for one in answers)

    def _good(self, members: Set) -> bool:
        return not members or bool(self._system.is_good(self._elements(members)))

    def _elements(self, members: Set) -> frozenset[Hashable]:
        return frozenset(self._order[member] for member in members)

    def _numbered(self, elements: Iterable[Hashable], method: str) -> Set:
        numbers = {element: self._numbers.get(element) for element in elements}
        for element, number in numbers.items():
            if number is None:
                raise RequestError(f"{method}() gave {element!r}, which is not an element.")
        return frozenset(number for number in numbers.values() if number is not None)
