"""What a user writes to have sets of their own listed."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, Literal, get_args

from maxenum._errors import RequestError

Kind = Literal["hereditary", "commutable", "strongly_accessible"]


class SetSystem(ABC):
    """Elements, and which sets of them are good. The empty set always is."""

    elements: Sequence[Hashable]
    kind: Kind = "strongly_accessible"

    @abstractmethod
    def is_good(self, subset: frozenset[Any]) -> bool:
        """Whether a non-empty set has the property."""

    def restricted(self, solution: frozenset[Any], w: Any) -> Iterable[Iterable[Any]] | None:
        """The maximal good subsets of `solution` plus `w` that hold `w`, in any order.

        With None, the default, they are found by trying subsets.
        """
        return None

    def neighbours(self, element: Any) -> Iterable[Any] | None:
        """If given: a non-empty good set can only grow by a neighbour of one of its members."""
        return None


class _Predicate(SetSystem):
    def __init__(
        self, elements: Sequence[Hashable], test: Callable[[frozenset[Any]], object], kind: Kind
    ) -> None:
        self.elements = elements
        self.kind = kind
        self._test = test

    def is_good(self, subset: frozenset[Any]) -> bool:
        return bool(self._test(subset))


def as_set_system(
    elements: Iterable[Hashable] | SetSystem,
    is_good: Callable[[frozenset[Any]], object] | None,
    kind: Kind | None,
) -> SetSystem:
    """The system that `maximal_sets` or `check_set_system` was given, in either form."""
    if isinstance(elements, SetSystem):
        if is_good is not None or kind is not None:
            raise RequestError("A SetSystem has its own is_good and kind. Leave those out.")
        system = elements
    elif not isinstance(elements, Iterable):
        raise RequestError(f"elements must be a sequence, such as range(5), not {elements!r}.")
    elif callable(is_good):
        system = _Predicate(list(elements), is_good, kind or "strongly_accessible")
    else:
        raise RequestError("is_good must be a function that takes a frozenset of the elements.")
    if system.kind not in get_args(Kind):
        raise RequestError(f"kind is {system.kind!r}. Use one of {', '.join(get_args(Kind))}.")
    seen = set()
    for element in system.elements:
        if not isinstance(element, Hashable) or element in seen:
            raise RequestError(f"The elements must be hashable and different: {element!r} is not.")
        seen.add(element)
    return system
