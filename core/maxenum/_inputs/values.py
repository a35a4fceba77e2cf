"""From the text of an attribute to its value."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from maxenum._graphs.columns import as_column
from maxenum._graphs.model import Column, Value
from maxenum._graphs.names import PLAIN_INTEGER

NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
NUMBER_SIGNS = re.compile(r"[0-9.eE+-]*")
GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([., '\xa0\u202f])[0-9]{3}(?:\1[0-9]{3})*([.,][0-9]+)?")
THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
CODE = re.compile(r"[-+]?0[0-9]+|[0-9]{17,}")
"""Digits that name something, as in 007: as a number they would lose a part."""
ABSENT = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "."})
FLAGS = {"true": True, "false": False}


def number(text: str) -> float:
    """NaN for anything else. A lone comma is a decimal comma."""
    if NUMBER.fullmatch(text):
        return float(text.replace(",", "."))
    if text.startswith("−") and NUMBER.fullmatch(text[1:]):
        return -number(text[1:])
    if grouped := GROUPED.fullmatch(text):
        return float(text.replace(grouped[1], "").replace(",", "."))
    return math.nan


def numbers(texts: Sequence[str]) -> list[float]:
    """`number` of each text, and much quicker where all are written the usual way."""
    if NUMBER_SIGNS.fullmatch("".join(texts)):
        with suppress(ValueError):
            return list(map(float, texts))
    return list(map(number, texts))


def whole_number(text: str) -> int | None:
    """A count or a node's number. One too long to convert is far beyond any limit."""
    if not (text.isascii() and text.isdigit()):
        return None
    return int(text) if len(text) < 30 else 10**30


def scalar(text: str) -> Value:
    """A number if the text is one, else the text."""
    if PLAIN_INTEGER.fullmatch(text):
        return int(text)
    return (
        float(text)
        if NUMBER.fullmatch(text) and not ("," in text or CODE.fullmatch(text))
        else text
    )


def typed(column: Column, *, decimal_comma: bool = False) -> Column:
    """A column of text as numbers or booleans if all its values are, with blanks as no value."""
    values = as_column(_converted([str(value) for value in column.values], decimal_comma))
    return Column(np.append(values.codes, np.int32(-1))[column.codes], values.values)


def _converted(texts: Sequence[str], decimal_comma: bool) -> Sequence[Value | None]:
    values = numbers(texts)
    others = [text for text, value in zip(texts, values, strict=True) if math.isnan(value)]
    if len(others) < len(texts) and all(text.lower() in ABSENT for text in others):
        commas = [text for text in texts if "," in text]
        unclear = commas and not decimal_comma and all(map(THOUSANDS_OR_DECIMAL.fullmatch, commas))
        if not unclear and not any(map(CODE.fullmatch, texts)):
            return values
    if all(text.lower() in FLAGS for text in texts if text):
        return [FLAGS.get(text.lower()) for text in texts]
    return [text or None for text in texts]
