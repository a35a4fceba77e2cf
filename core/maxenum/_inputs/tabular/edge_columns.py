"""Which columns of an edge table are the ends, and what the others hold."""

import ast
import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.columns import columns_of
from maxenum._graphs.model import Column
from maxenum._graphs.wording import listed, quoted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.tabular.header import LETTER_PAIRS, NOT_AN_END, end_columns, named_pairs
from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.values import whole_number

ROW_NUMBER = re.compile(r"|#|no\.?|nr|index|row|unnamed: 0|(edge|link|row)?[ _]?id", re.IGNORECASE)
KIND = re.compile(r"type|kind|category|amount|method|db|database|evidence|status", re.IGNORECASE)
NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")


def find_column(wanted: str, names: Sequence[str], option: str) -> int:
    """By name, then by name in any case, then by number from 1."""
    folded = [name.casefold() for name in names]
    if wanted in names:
        return names.index(wanted)
    if wanted.casefold() in folded:
        return folded.index(wanted.casefold())
    if 1 <= (number := whole_number(wanted) or 0) <= len(names):
        return number - 1
    raise GraphError(
        f"There is no column {quoted(wanted)}. Set {option} to a number from 1 to {len(names)} "
        f"or to one of: {listed([name for name in names if name])}."
    )


def choose_ends(names: Sequence[str], rows: Rows, options: ReadOptions, headed: bool) -> list[int]:
    """The source column and the target column."""
    usual = _named_ends(names, rows) if headed else (0, 1)
    source = None if options.source is None else find_column(options.source, names, "source")
    target = None if options.target is None else find_column(options.target, names, "target")
    if source is not None and source == target:
        raise GraphError("source and target name the same column. Set them to two columns.")
    if source is None:
        source = next(column for column in [*usual, 0, 1] if column != target)
    if target is None:
        target = next(column for column in [*usual[::-1], 0, 1] if column != source)
    return [source, target]


def _named_ends(names: Sequence[str], rows: Rows) -> Sequence[int]:
    """The names of the columns propose, and their cells decide."""
    if ends := end_columns(names):
        return (0, 1) if _cites_its_source(names, rows, ends) else ends
    first = _likely_ends(names, rows)
    later = next((ends for ends in named_pairs(names) if _are_later_ends(names, rows, ends)), None)
    return later if later and not _meet(rows, first) else first


def _meet(rows: Rows, columns: Sequence[int]) -> bool:
    """Whether some word is in both columns, as are the nodes of any graph but a two-sided one."""
    first, second = (rows.words.used(rows.column(column)) for column in columns)
    return bool((first & second).any())


def _cites_its_source(names: Sequence[str], rows: Rows, ends: Sequence[int]) -> bool:
    """In "TF, Target, Source", the source is where the edge is known from."""
    if not (ends[1] == 1 < ends[0] and names[ends[0]].lower() == "source") or _meet(rows, ends):
        return False
    firsts, sources = (rows.words.used(rows.column(column)) for column in (0, ends[0]))
    if _is_detail(names[0]) or rows.words.numeric[firsts].any():
        return False
    return _meet(rows, (0, 1)) or bool(sources.sum() < firsts.sum() < len(rows))


def _are_later_ends(names: Sequence[str], rows: Rows, ends: Sequence[int]) -> bool:
    """After two columns that can be the ends, "from" and "to" are rather years or places."""
    earlier = [name for name in names[: min(ends)] if not _is_detail(name)]
    return len(earlier) < 2 and _meet(rows, ends)


def _is_detail(name: str) -> bool:
    return any(words.fullmatch(name) for words in (NOT_AN_END, ROW_NUMBER, KIND))


def _likely_ends(names: Sequence[str], rows: Rows) -> Sequence[int]:
    """The first two columns that are not row numbers, weights or times."""
    lowered = [name.lower() for name in names]
    for column, pair in enumerate(pairwise(lowered)):
        if pair in LETTER_PAIRS and column < 2:
            return column, column + 1
    columns = [column for column, name in enumerate(names) if not NOT_AN_END.fullmatch(name)]
    if len(columns) > 2 and ROW_NUMBER.fullmatch(names[0]) and rows.all_differ(0):
        words = rows.words
        ids, first, second = (words.used(rows.column(column)) for column in columns[:3])
        alike = (first & second).any() or not words.numeric[first | second].any()
        if not names[0] or (alike and words.whole[ids].all()):
            return columns[1:3]
    return columns[:2] if len(columns) > 1 else (0, 1)


def read_attributes(
    names: Sequence[str], rows: Rows, ends: Sequence[int], limits: Limits
) -> dict[str, Column]:
    limits.check("cells", len(rows) * len(names))
    attributes: dict[str, Column] = {}
    for column, name in enumerate(names):
        if column in ends or (column == 0 and not name) or not (codes := rows.column(column)).any():
            continue
        if column == 2 and (unpacked := _dictionaries(rows)) is not None:
            attributes |= unpacked
        else:
            name = name if name and name not in attributes else f"column{column + 1}"
            attributes[name] = rows.attribute(codes)
    return attributes


def _dictionaries(rows: Rows) -> dict[str, Column] | None:
    """The third column of NetworkX's write_edgelist."""
    codes = rows.column(2)
    if not rows.words[codes[(codes != 0).argmax()]].startswith(("{'", "{}")):
        return None
    texts = rows.words.as_text(codes)
    records = []
    for code, text in enumerate(map(str, texts.values)):
        try:
            records.append(dict(ast.literal_eval(NUMPY_SCALAR.sub(r"\1", text) or "{}")))
        except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as error:
            problem = "does not end with a dictionary of plain values. Correct or remove it."
            raise rows.fault(np.equal(texts.codes, code), problem) from error
    return {name: Column(c.codes[texts.codes], c.values) for name, c in columns_of(records).items()}
