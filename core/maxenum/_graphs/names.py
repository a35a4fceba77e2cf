"""Node names: when they are numbers, and their order."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.sequences import EXACT_IN_JSON, Lettered, Numbers

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,15}")
PLAIN_INTEGERS = re.compile(f"(?:(?:{PLAIN_INTEGER.pattern}),)*+")
MOST_LISTED_NAMES = 2**20

Name = int | str
Places = NDArray[np.uint32]


def are_computed(names: Sequence[Name]) -> bool:
    """Whether the names follow from their number, and so are sorted and cost no memory."""
    return isinstance(names, Lettered) or (isinstance(names, range) and names.step == 1)


def sort_names(
    names: Sequence[Name], edges: int
) -> tuple[Sequence[int] | Sequence[str], Places | None]:
    """The different names in order, and where each given name went, if any moved.

    7 and "7" are one name. The names are a list, unless a great many must be without an edge.
    """
    if isinstance(names, Lettered | range) and are_computed(names):
        listed = len(names) <= max(MOST_LISTED_NAMES, 2 * edges)
        return list(names) if listed else names, None  # type: ignore[return-value]
    if isinstance(names, Numbers):
        return _sort_numbers(names.array.astype(np.int64, copy=False))
    texts = list(map(str, names))
    numbers = _as_numbers(texts)
    if numbers is not None:
        return _sort_numbers(numbers)
    order = sorted(range(len(texts)), key=texts.__getitem__)
    ordered = [texts[given] for given in order]
    is_new = [True, *map(str.__ne__, ordered[1:], ordered)]
    ranks = np.empty(len(texts), np.uint32)
    ranks[order] = np.cumsum(is_new) - 1
    return list(compress(ordered, is_new)), ranks


def _sort_numbers(numbers: NDArray[np.int64]) -> tuple[list[int], Places]:
    least = int(numbers.min(initial=0))
    span = int(numbers.max(initial=0)) - least + 1
    if span > 8 * len(numbers):
        different, places = np.unique(numbers, return_inverse=True)
        return different.tolist(), places.astype(np.uint32)
    present, offsets = np.zeros(span, bool), numbers - least
    present[offsets] = True
    ranks = np.cumsum(present, dtype=np.uint32) - np.uint32(1)
    return (np.flatnonzero(present) + least).tolist(), ranks[offsets]


def _as_numbers(texts: Sequence[str]) -> NDArray[np.int64] | None:
    joined = ",".join([*texts, ""])
    if not PLAIN_INTEGERS.fullmatch(joined) or joined.count(",") != len(texts):
        return None
    numbers = np.fromiter(map(int, texts), np.int64, len(texts))
    return numbers if (np.abs(numbers) < EXACT_IN_JSON).all() else None
