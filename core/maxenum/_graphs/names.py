"""Node names: when they are numbers, and their order."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,15}")
PLAIN_INTEGERS = re.compile(f"(?:(?:{PLAIN_INTEGER.pattern}),)*+")
EXACT_IN_JSON = 2**53

Name = int | str


def sort_names(names: Sequence[Name]) -> tuple[list[int] | list[str], NDArray[np.uint32]]:
    """The different names in order, and where each given name went. 7 and "7" are one name."""
    if isinstance(names, range) and names.step == 1:
        return list(names), np.arange(len(names), dtype=np.uint32)
    texts = list(map(str, names))
    numbers = _as_numbers(texts)
    if numbers is not None:
        different, places = np.unique(numbers, return_inverse=True)
        return different.tolist(), places.astype(np.uint32)
    order = sorted(range(len(texts)), key=texts.__getitem__)
    ordered = [texts[given] for given in order]
    is_new = [True, *map(str.__ne__, ordered[1:], ordered)]
    ranks = np.empty(len(texts), np.uint32)
    ranks[order] = np.cumsum(is_new) - 1
    return list(compress(ordered, is_new)), ranks


def _as_numbers(texts: Sequence[str]) -> NDArray[np.int64] | None:
    joined = ",".join([*texts, ""])
    if not PLAIN_INTEGERS.fullmatch(joined) or joined.count(",") != len(texts):
        return None
    numbers = np.fromiter(map(int, texts), np.int64, len(texts))
    return numbers if (np.abs(numbers) < EXACT_IN_JSON).all() else None
