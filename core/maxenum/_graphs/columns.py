"""Attributes as columns, in a form that does not depend on the order of the input."""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Column, Value
from maxenum._graphs.sequences import EXACT_IN_JSON, Numbers

MOST_LISTED_VALUES = 2**16
Attributes = Mapping[str, Column | Sequence[object]]


def as_value(item: object) -> Value | None:
    """What is kept of an attribute's value: 2.0 is 2, NaN is no value, a structure is its text."""
    if item is None or type(item) is str or type(item) is int or type(item) is bool:
        return item
    if type(item) is float:
        if item.is_integer() and abs(item) < EXACT_IN_JSON:
            return int(item)
        return None if math.isnan(item) else item
    if isinstance(item, np.bool_):
        return bool(item)
    if isinstance(item, numbers.Integral):
        return int(item)
    if isinstance(item, numbers.Real):
        return as_value(float(item))
    if isinstance(item, set | frozenset):
        return str(sorted(map(str, item)))
    return str(item)


def as_column(items: Column | Iterable[object]) -> Column:
    """One code for each item; None is no value."""
    if isinstance(items, Column):
        return items
    known: dict[tuple[bool, Value], int] = {}  # True and 1 are equal keys, but different values
    codes = [
        -1 if value is None else known.setdefault((type(value) is bool, value), len(known))
        for value in map(as_value, items)
    ]
    return Column(np.array(codes, np.int32), [value for _, value in known])


def number_column(numbers: NDArray[np.float64]) -> Column:
    """With no Python object for an item. NaN is no value."""
    different, codes = np.unique(numbers, return_inverse=True)
    count = int(np.count_nonzero(~np.isnan(different)))
    return Column(np.where(codes < count, codes, -1).astype(np.int32), Numbers(different[:count]))


def columns_of(records: Sequence[Mapping[str, object]]) -> dict[str, Column]:
    """Turn one mapping an item into one column an attribute."""
    found: dict[str, tuple[list[int], list[object]]] = {}
    for place, record in enumerate(records):
        for name, item in record.items():
            places, items = found.setdefault(str(name), ([], []))
            places.append(place)
            items.append(item)
    return {name: spread(len(records), *entries) for name, entries in found.items()}


def spread(count: int, places: Sequence[int], items: Iterable[object]) -> Column:
    """A column of `count` items of which only those at `places` have a value."""
    present = as_column(items)
    codes = np.full(count, -1, np.int32)
    codes[np.asarray(places, np.intp)] = present.codes
    return Column(codes, present.values)


def in_order(column: Column) -> Column:
    """The same column with only the values in use, sorted: booleans, numbers, then text."""
    used = np.zeros(len(column.values) + 1, bool)
    used[column.codes] = True
    if isinstance(column.values, Numbers):  # sorted already
        kept = Numbers(column.values.array[used[:-1]])
        ranks = np.cumsum(used, dtype=np.int32) - np.int32(1)
        ranks[-1] = -1
        return Column(ranks[column.codes], kept if len(kept) > MOST_LISTED_VALUES else list(kept))
    codes, values = np.flatnonzero(used[:-1]).tolist(), column.values
    flags = [code for code in codes if type(values[code]) is bool]
    texts = [code for code in codes if type(values[code]) is str]
    figures = [code for code in codes if type(values[code]) not in (bool, str)]
    order = [c for kind in (flags, figures, texts) for c in sorted(kind, key=values.__getitem__)]
    if order == list(range(len(values))):
        return Column(column.codes, list(values))
    renumber = np.full(len(values) + 1, -1, np.int32)
    renumber[order] = np.arange(len(order), dtype=np.int32)
    return Column(renumber[column.codes], [values[code] for code in order])


def merge(column: Column, places: NDArray[np.integer] | None, count: int) -> tuple[Column, int]:
    """Move item i to places[i]. Also counts the places where values met and the greatest won."""
    column = in_order(column)
    if places is None:
        return column, 0
    codes = np.full(count, -1, np.int32)
    np.maximum.at(codes, places, column.codes)
    lost = (column.codes >= 0) & (column.codes != codes[places])
    conflicts = int(np.count_nonzero(np.bincount(places[lost])))
    merged = Column(codes, column.values)
    return (in_order(merged) if conflicts else merged), conflicts
