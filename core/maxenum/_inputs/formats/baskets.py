"""One set a line: baskets, transactions or hyperedges. The lines go left, and the items right."""

import re

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.wording import counted, listed, warning
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import two_sided
from maxenum._inputs.tabular.delimiter import DELIMITERS, EXCEL_HINT
from maxenum._inputs.tabular.rows import SPACES, Rows, scan
from maxenum._inputs.text import Text

COMMENT = re.compile(r"[#%]+( .*)?|@(CONVERTED_FROM|ITEM=).*")
WRAPPED = re.compile(r'\s*(?:"([^"]*)"|[\[({](.*)[\])}],?)\s*')
NUMBERED_COLUMN = re.compile(r"(item|product|col|column|v|x|unnamed:)?[ _]?([0-9]+)", re.IGNORECASE)


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    lines = [line.strip() for line in text.head_lines if not COMMENT.fullmatch(line.strip())]
    chunks, delimiter = text.chunks(), options.delimiter
    if hint := EXCEL_HINT.match(lines[0]) if lines else None:
        delimiter = delimiter or hint[1]
        chunks = ("# \n" if number == 1 else f"{line}\n" for number, line in text.lines())
    elif _are_wrapped(lines, delimiter):
        lines = list(map(_unwrapped, lines))
        chunks = (f"{_unwrapped(line)}\n" for _, line in text.lines())
    if not delimiter:
        unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
        uses = {sign: sum(sign in line for line in unquoted) for sign in DELIMITERS}
        delimiter = max(uses, key=uses.__getitem__) if any(uses.values()) else SPACES
    return from_rows(scan(chunks, delimiter, limits), options)


def _are_wrapped(lines: list[str], delimiter: str | None) -> bool:
    if len(lines) < 2 or not all(map(WRAPPED.fullmatch, lines[1:])):
        return False
    return not lines[-1].startswith('"') or (not delimiter and "," in "".join(lines))


def _unwrapped(line: str) -> str:
    """A set that was printed as a list, or saved as one cell."""
    match = WRAPPED.fullmatch(line)
    if not match:
        return line
    inner = _unwrapped(match[1]) if match[1] is not None else match[2]
    return re.sub(r"(?:^|(?<=[\s,]))'([^'\"]*)'(?=,|$)", r'"\1"', inner) or ","


def from_rows(rows: Rows, options: ReadOptions) -> RawGraph:
    notes = ["Each row was read as a set. The rows are the left side, and the items the right."]
    skipped = np.zeros(len(rows), bool)
    for row in np.flatnonzero(rows.words.starting_with("#%@")[rows.column(0)]).tolist():
        skipped[row] = bool(COMMENT.fullmatch(" ".join(rows.row(row))))
    first = int(skipped.argmin()) if len(rows) else 0
    if not skipped.all() and (
        _has_header(rows[first:]) if options.header is None else options.header
    ):
        notes.append(
            f"Line {rows.lines[first]} was read as the header: {listed(rows.row(first), 6)}."
        )
        skipped[first] = True
    places = _places(rows, skipped)
    rows, count = rows[~skipped], int(places.max(initial=-1)) + 1
    if empty := count - len(rows):
        notes.append(
            warning(f"{counted(empty, 'blank line')} read as an empty set. If wrong, remove it.")
        )
    owners, _, codes = rows.flat()
    items, targets = rows.words.names(codes[codes != 0])
    pairs = np.column_stack([places.astype(np.uint32)[owners[codes != 0]], targets])
    raw = two_sided("baskets", row_names(count), items, pairs, ("", "item:"))
    raw.notes[:0] = notes
    return raw


def row_names(count: int) -> list[str]:
    return [f"row:{number}" for number in range(1, count + 1)]


def _places(rows: Rows, skipped: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Each kept row's number among the sets, where a blank line above it is an empty set."""
    blanks = np.diff(rows.lines.astype(np.int64), prepend=0) - 1
    for row in np.flatnonzero(blanks[1:]).tolist():
        blanks[row + 1] -= "".join(rows.row(row)).count("\n")
    blanks[1:][skipped[:-1]] = 0
    if skipped[:1].any():
        blanks[0] = 0
    if len(rows) > 2 and (blanks[~skipped][1:] == 1).all():  # every line end was doubled
        blanks[:] = 0
    return np.cumsum(np.where(skipped, 0, blanks + 1), dtype=np.int64)[~skipped] - 1


def _has_header(rows: Rows) -> bool:
    """Columns that are numbered, as in "Item 1, Item 2", above items that are named otherwise."""
    found = [NUMBERED_COLUMN.fullmatch(name) for name in rows.row(0)]
    numbers = [int(match[2][:9]) for match in found if match]
    if len(rows) < 2 or len(numbers) < max(2, rows.width):
        return False
    counting = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return counting and not any(map(NUMBERED_COLUMN.fullmatch, rows.row(1)))
