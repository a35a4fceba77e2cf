"""The different cells of a file. A question about cells is answered once for each word."""

from functools import cached_property
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Column
from maxenum._inputs.values import numbers, typed

Codes = NDArray[np.uint32]
Mask = NDArray[np.bool_]


class Words(list[str]):
    """The different cells of a file. Word 0 is the empty cell."""

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """Each word's value, or NaN."""
        values = np.full(len(self), np.nan)
        maybe = self.starting_with("0123456789+-−.,")
        words = list(compress(self, maybe.tolist()))
        values[maybe] = numbers(words)
        return values

    @cached_property
    def initials(self) -> NDArray[np.str_]:
        return np.array(self, "U1")

    @cached_property
    def numeric(self) -> Mask:
        return ~np.isnan(self.numbers)

    @cached_property
    def whole(self) -> Mask:
        """Which words are the numbers 0, 1, 2 and so on."""
        whole: Mask = (self.numbers >= 0) & (self.numbers == np.floor(self.numbers))
        return whole

    def starting_with(self, signs: str) -> Mask:
        return np.isin(self.initials.view(np.uint32), list(map(ord, signs)))

    def used(self, *codes: Codes) -> Mask:
        """Which words are among the codes, the empty one aside."""
        mask = np.zeros(len(self), bool)
        for part in codes:
            mask[part] = True
        mask[0] = False
        return mask

    def renumber(self, codes: Codes) -> tuple[list[str], Codes]:
        """The words in use, and the codes as positions among them."""
        if 16 * codes.size < len(self):  # one column of many: do not pay for all the words
            different, places = np.unique(codes, return_inverse=True)
            return [self[code] for code in different.tolist()], places.astype(np.uint32)
        used = np.zeros(len(self), bool)
        used[codes] = True
        ranks = np.cumsum(used, dtype=np.uint32) - np.uint32(1)
        return list(compress(self, used.tolist())), ranks[codes]

    def as_text(self, codes: Codes) -> Column:
        words, places = self.renumber(codes)
        return Column(places.astype(np.int32), words)

    def as_values(self, codes: Codes, *, decimal_comma: bool) -> Column:
        return typed(self.as_text(codes), decimal_comma=decimal_comma)
