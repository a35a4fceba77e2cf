"""The different cells of a table. A question about cells is answered once for each word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.columns import number_column
from maxenum._graphs.model import Column
from maxenum._graphs.names import Name
from maxenum._graphs.sequences import Numbers, OnDemand
from maxenum._inputs.values import ABSENT, number, typed
from maxenum._kernel import Vocabulary

Codes = NDArray[np.uint32]
Mask = NDArray[np.bool_]


class Form(IntEnum):
    """How a word spells a number, as in the kernel's numerals.hpp."""

    TEXT = 0
    INTEGER = 1
    NUMBER = 2
    CODE = 3
    UNSURE = 4


@dataclass(frozen=True, eq=False)
class Words(OnDemand[str]):
    """Word 0 is the empty cell. No word is a Python object until it is asked for."""

    text: bytes
    """Each word and a NUL."""
    starts: NDArray[np.uint64]
    forms: NDArray[np.uint8]
    values: NDArray[np.float64]

    @classmethod
    def of(cls, vocabulary: Vocabulary) -> Self:
        return cls(*vocabulary.describe())

    def with_word(self, word: str) -> Self:
        """With one more word, which is no number."""
        text = self.text + word.encode() + b"\0"
        starts = np.append(self.starts, np.uint64(len(text)))
        forms, values = np.pad(self.forms, (0, 1)), np.append(self.values, np.nan)
        return replace(self, text=text, starts=starts, forms=forms, values=values)

    def __len__(self) -> int:
        return len(self.forms)

    def item(self, place: int) -> str:
        return self.text[self.starts.item(place) : self.starts.item(place + 1) - 1].decode()

    def __iter__(self) -> Iterator[str]:
        yield from self.text.decode().split("\0")[:-1]

    def at(self, codes: NDArray[np.integer]) -> list[str]:
        return list(map(self.item, codes.tolist()))

    def among(self, mask: Mask) -> list[str]:
        if 8 * np.count_nonzero(mask) < len(self):
            return self.at(np.flatnonzero(mask))
        return list(compress(self, mask.tolist()))

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """Each word's value, or NaN."""
        if (unsure := self.forms == Form.UNSURE.value).any():
            self.values[unsure] = list(map(number, self.among(unsure)))
        return self.values

    @cached_property
    def numeric(self) -> Mask:
        return ~np.isnan(self.numbers)

    @cached_property
    def whole(self) -> Mask:
        """Which words are the numbers 0, 1, 2 and so on."""
        whole: Mask = (self.numbers >= 0) & (self.numbers == np.floor(self.numbers))
        return whole

    def starting_with(self, signs: str) -> Mask:
        """For ASCII signs that start no number."""
        found = np.zeros(len(self), bool)
        for sign in signs.encode():
            if sign in self.text:
                initials = np.frombuffer(self.text, np.uint8)[self.starts[:-1]]
                found[: len(initials)] |= initials == sign
        return found

    def used(self, *codes: Codes) -> Mask:
        """Which words are among the codes, the empty one aside."""
        mask = np.zeros(len(self), bool)
        for part in codes:
            mask[part] = True
        mask[0] = False
        return mask

    def names(self, codes: Codes) -> tuple[Sequence[Name], Codes]:
        """The words in use but the empty one, and the codes as positions among them."""
        used = self.used(codes)
        places = (np.cumsum(used, dtype=np.uint32) - np.uint32(1)).take(codes)
        if (self.forms[used] == Form.INTEGER.value).all():
            return Numbers(self.values[used].astype(np.int64)), places
        return self.among(used), places

    def as_text(self, codes: Codes) -> Column:
        different, places = self._different(codes)
        few = 8 * len(different) < len(self)
        words = (
            self.at(different)
            if few
            else [""] * (0 in different[:1]) + self.among(self.used(codes))
        )
        return Column(places, words)

    def as_values(self, codes: Codes, *, decimal_comma: bool) -> Column:
        different, places = self._different(codes)
        plain = np.isin(self.forms[different], (Form.INTEGER, Form.NUMBER))
        others = different[~plain]
        if plain.any() and len(others) < 20 and {w.lower() for w in self.at(others)} <= ABSENT:
            column = number_column(self.values[different])
            return Column(column.codes[places], column.values)
        return typed(self.as_text(codes), decimal_comma=decimal_comma)

    def _different(self, codes: Codes) -> tuple[NDArray[np.integer], NDArray[np.int32]]:
        if 16 * codes.size < len(self):  # one column of many: do not pay for all the words
            different, places = np.unique(codes, return_inverse=True)
            return different, places.astype(np.int32)
        used = np.zeros(len(self), bool)
        used[codes] = True
        return np.flatnonzero(used), (np.cumsum(used, dtype=np.int32) - np.int32(1)).take(codes)
