"""Long sequences of names or values that make each item when it is asked for."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

EXACT_IN_JSON = 2**53
T = TypeVar("T")


class OnDemand(Sequence[T]):
    """Compares as the list of its items would."""

    @abstractmethod
    def item(self, place: int) -> T: ...

    @overload
    def __getitem__(self, which: int) -> T: ...
    @overload
    def __getitem__(self, which: slice) -> list[T]: ...
    def __getitem__(self, which: int | slice) -> T | list[T]:
        places = range(len(self))[which]
        return self.item(places) if isinstance(places, int) else list(map(self.item, places))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | OnDemand) and list(self) == list(other)


@dataclass(frozen=True, eq=False)
class Numbers(OnDemand[Any]):
    """The numbers of an array, none of them NaN. As in attributes, 2.0 is 2."""

    array: NDArray[np.int64] | NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.array)

    def item(self, place: int) -> int | float:
        return plain_number(self.array[place].item())

    def __iter__(self) -> Iterator[Any]:
        for start in range(0, len(self), 2**16):
            items = self.array[start : start + 2**16].tolist()
            yield from items if self.array.dtype.kind == "i" else map(plain_number, items)


def plain_number(number: float) -> int | float:
    return int(number) if number % 1 == 0 and abs(number) < EXACT_IN_JSON else number


@dataclass(frozen=True, eq=False)
class Lettered(OnDemand[str]):
    """The names L1 to L`left` and R1 to R`right`, in the order of text: L1, L10, L11… L2…"""

    left: int
    right: int

    def __len__(self) -> int:
        return self.left + self.right

    def item(self, place: int) -> str:
        letter, most = ("L", self.left) if place < self.left else ("R", self.right)
        place, number = place - self.left * (letter == "R"), 1
        while place:
            # How many numbers start with the digits of this one.
            scales = (10**digits for digits in range(len(str(most))))
            extending = sum(max(0, min(most + 1 - number * s, s)) for s in scales)
            if place < extending:
                place, number = place - 1, number * 10
            else:
                place, number = place - extending, number + 1
        return f"{letter}{number}"

    def __iter__(self) -> Iterator[str]:
        for letter, most in (("L", self.left), ("R", self.right)):
            yield from sorted(f"{letter}{number}" for number in range(1, most + 1))

    def places(self, pairs: NDArray[np.uint32]) -> NDArray[np.uint32]:
        """Where the names of a left and a right node are, given the two numbers less 1."""
        left, right = _ranks(pairs[:, 0], self.left), _ranks(pairs[:, 1], self.right)
        return np.column_stack([left, right + self.left]).astype(np.uint32)


def _ranks(positions: NDArray[np.uint32], most: int) -> NDArray[np.int64]:
    """For each position + 1, how many of the numbers 1 to `most` come before it as text."""
    numbers, powers = positions.astype(np.int64) + 1, 10 ** np.arange(11)
    lengths = powers.searchsorted(numbers, side="right")
    ranks = np.zeros(len(numbers), np.int64)
    for length in range(1, len(str(most)) + 1):
        scale = powers[np.abs(length - lengths)]
        bound = np.where(length < lengths, numbers // scale + 1, numbers * scale)
        ranks += np.minimum(bound, most + 1) - powers[length - 1]
    return ranks
