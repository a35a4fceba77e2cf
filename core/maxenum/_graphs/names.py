"""Node names: when they are numbers, and their order."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,15}")
EXACT_IN_JSON = 2**53

Name = int | str


def sort_names(names: Sequence[Name]) -> tuple[list[int] | list[str], NDArray[np.uint32]]:
    """The different names in order, and where each given name went. 7 and "7" are one name."""
    if isinstance(names, range) and names.step == 1:
        return list(names), np.arange(len(names), dtype=np.uint32)
    numbers = _as_numbers(names)
    if numbers is not None:
        different, places = np.unique(numbers, return_inverse=True)
        return different.tolist(), places.astype(np.uint32)
    texts = [str(name) for name in names]
    ordered = sorted(set(texts))
    place = {text: number for number, text in enumerate(ordered)}
    return ordered, np.fromiter(map(place.__getitem__, texts), np.uint32, len(texts))


def _as_numbers(names: Sequence[Name]) -> NDArray[np.int64] | None:
    if not all(map(PLAIN_INTEGER.fullmatch, map(str, names))):
        return None
    numbers = np.fromiter(map(int, names), np.int64, len(names))
    return numbers if (np.abs(numbers) < EXACT_IN_JSON).all() else None
