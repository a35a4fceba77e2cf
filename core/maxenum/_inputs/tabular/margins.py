"""Takes off what a spreadsheet has around a table: empty columns, titles, rules and totals."""

import re
from dataclasses import replace

import numpy as np

from maxenum._graphs.wording import counted, quoted
from maxenum._inputs.tabular.header import SAMPLE_ROWS, end_columns, names_nothing, recurs
from maxenum._inputs.tabular.matrix_frame import cell_values
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.tabular.words import Codes

TITLE_ROWS = 10
RULE = re.compile(r"[-=:+]{3,}")
TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
MARGIN = re.compile(f"{TOTAL.pattern}|all", re.IGNORECASE)


def without_empty_columns(rows: Rows) -> Rows:
    """Starts the table at its first column that holds anything."""
    if not len(rows) or rows.codes(0)[0]:
        return rows
    empty = min(int((rows.codes(row) != 0).argmax()) for row in range(min(len(rows), SAMPLE_ROWS)))
    if not empty or any(rows.column(column).any() for column in range(empty)):
        return rows
    return replace(
        rows, starts=rows.starts + np.uint32(empty), widths=rows.widths - np.uint32(empty)
    )


def without_summaries(rows: Rows, notes: list[str]) -> Rows:
    """Drops a line drawn under the header, and a last row of totals."""
    if len(rows) > 1 and all(map(RULE.fullmatch, rows.row(1))):
        rows = rows[np.arange(len(rows)) != 1]
    if len(rows) > 2 and TOTAL.fullmatch(rows.row(len(rows) - 1)[0]):
        last = rows.codes(len(rows) - 1)
        if len(last) > 2 and not last[1] and last[0] not in rows[:-1].pairs(0, 1):
            notes.append(f"Line {rows.lines[-1]} was skipped as a row of totals.")
            return rows[:-1]
    return rows


def without_matrix_totals(rows: Rows, notes: list[str]) -> Rows:
    """Drops the last row and the last column of a cross table, where they add up the others."""
    if len(rows) < 3 or rows.width < 3 or len(rows) > rows.width**2:
        return rows
    label = rows.row(len(rows) - 1)[0]
    if MARGIN.fullmatch(label):
        _, columns, codes = rows[1:-1].flat(skip=1)
        if _adds_up(rows, label, columns, codes, rows.codes(len(rows) - 1)[1:]):
            notes.append(f"Line {rows.lines[-1]} was skipped as a row of totals.")
            rows = rows[:-1]
    label, last = rows.row(0)[-1], rows.width - 1
    if MARGIN.fullmatch(label) and not end_columns(rows.row(0)):
        widths = np.minimum(rows.widths, last)
        widths[0] = rows.widths[0] - 1  # the header may lack its corner
        inner = replace(rows, widths=widths)
        places, _, codes = inner[1:].flat(skip=1)
        if _adds_up(rows, label, places, codes, rows[1:].column(last)):
            notes.append(f"The column {quoted(label)} was skipped as one of totals.")
            return inner
    return rows


def _adds_up(rows: Rows, label: str, places: Codes, codes: Codes, totals: Codes) -> bool:
    """A pivot table's "Grand Total" may hold averages. Any other label may be a node's name."""
    values = cell_values(rows.words)
    sums = np.bincount(places, values[codes], minlength=len(totals))
    if len(sums) != len(totals) or np.isnan(sums).any():
        return False
    return label.lower().startswith("grand") or np.allclose(sums, values[totals], rtol=1e-3)


def count_titles(rows: Rows) -> int:
    """How many rows stand above the table."""
    sample = rows[:SAMPLE_ROWS]
    if len(sample) > 2 and sample.row(0)[1:] == ["Column Labels"]:  # Excel's pivot table
        return 1
    top = min(TITLE_ROWS, len(sample) - 1)
    for row in range(top + 1):
        names = sample.row(row)
        wide_enough = len(names) >= int(np.median(sample.widths[row:]))
        if wide_enough and end_columns(names) and names_nothing(sample, row):
            if all(_is_apart(sample, above, len(names)) for above in range(row)):
                return row
            break
    if (
        len(rows) > 3
        and rows.row(0) == [str(len(rows) - 1)]
        and rows[1:].widths.min() == len(rows) - 1
    ):
        return 1  # the size of a matrix
    if rows.delimiter == SPACES:
        return _count_prose(sample, top)
    row = 0
    while row < top and np.count_nonzero(sample.codes(row)) == 1 and not recurs(sample, row, [0]):
        row += 1
    return row if len(sample) and sample.widths[row] > 1 else 0


def _is_apart(rows: Rows, row: int, width: int) -> bool:
    """Whether a row above a header cannot be an edge among the others."""
    names = rows.row(row)[:2]
    return rows.widths[row] != width or not (all(names) and recurs(rows, row, (0, 1)))


def _count_prose(sample: Rows, top: int) -> int:
    """Rows of words above rows of numbers. The last is spared if it can be the header."""
    numeric = sample.words.numeric
    numbers = numeric[sample.column(0)] & (numeric[sample.column(1)] | (sample.widths == 1))
    first = int(numbers.argmax()) if len(sample) else 0
    if not 0 < first <= top or not numbers[first:].all():
        return 0
    above = sample.widths[:first] != sample.widths[first]
    count = first - int(not above[-1])
    return count if above[:count].all() else 0


def note_titles(rows: Rows, count: int) -> list[str]:
    if not count:
        return []
    title = quoted(" ".join(rows.row(0)))
    return [f"{counted(count, 'row')} above the table skipped as a title: {title}."]
