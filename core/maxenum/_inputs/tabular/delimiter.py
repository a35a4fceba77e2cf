"""Finds what separates the cells, and cuts the text there."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from maxenum._inputs.options import Limits
from maxenum._inputs.tabular.punctuation import Rewrite, find_rewrites, is_colon_list, uncommented
from maxenum._inputs.tabular.rows import SPACES, Rows, scan
from maxenum._inputs.text import Text
from maxenum._inputs.values import NUMBER

DELIMITERS = "\t;,|"
SAMPLE_LINES = 300
TITLE_LINES = 10
EXCEL_HINT = re.compile(r'^"?sep=([\t -!#-~])"?\s*$', re.IGNORECASE)
DICTIONARY = re.compile(r"[\s,;]\{('.*)?\}\s*$")
QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])')
Table = Sequence[Sequence[str]]


def cut(text: Text, delimiter: str | None, limits: Limits, *, graph: bool = True) -> Rows:
    """The rows of a graph, which may have comments and spaces between cells, or of a table."""
    lines = list(islice(uncommented(text.head_lines) if graph else text.head_lines, SAMPLE_LINES))
    rewrites = find_rewrites(text.head_lines) if graph and not delimiter else []
    if lines and (hint := EXCEL_HINT.match(lines[0])):
        delimiter, rewrites = delimiter or hint[1], [lambda line: EXCEL_HINT.sub("", line)]
    elif rewrites and is_colon_list(text.head_lines):
        delimiter = "," if any("," in line for line in uncommented(text.head_lines)) else SPACES
    sample = list(_rewritten(lines, rewrites))
    delimiter = delimiter or find_delimiter(sample, graph=graph)
    chunks = text.chunks()
    if rewrites:
        chunks = _joined(_rewritten((line for _, line in text.lines()), rewrites))
    return scan(chunks, delimiter, limits, comments="#%" if graph else "", spaced_comments=True)


def _rewritten(lines: Iterable[str], rewrites: Sequence[Rewrite]) -> Iterator[str]:
    for rewrite in rewrites:
        lines = map(rewrite, lines)
    return iter(lines)


def _joined(lines: Iterator[str]) -> Iterator[str]:
    while batch := list(islice(lines, 10_000)):
        yield "\n".join(batch) + "\n"


def find_delimiter(lines: Sequence[str], *, graph: bool) -> str:
    if not any(sign in "".join(lines) for sign in DELIMITERS):
        return SPACES if graph else ","
    if graph:
        lines = [line for line in lines if not line.lstrip().startswith(("#", "%"))] or lines
        lines = [DICTIONARY.sub("", line) if line.endswith("}") else line for line in lines]
    sample = QUOTED.sub("q", "\n".join(line[:20_000] for line in lines)).replace('"', "q")
    tables = {d: _sample(sample, d) for d in DELIMITERS if d in sample}
    spaced = _sample(sample, SPACES, comments="#%") if graph else []
    scores = {
        delimiter: _score(table, delimiter)
        for delimiter, table in tables.items()
        if _splits(table, spaced) and not _spaces_fit_better(table, spaced, delimiter)
    }
    return max(scores, key=scores.__getitem__, default=SPACES if graph else ",")


def _sample(text: str, delimiter: str, comments: str = "") -> Table:
    rows = scan([text], delimiter, Limits(), comments=comments, spaced_comments=True)
    cells = list(map(list(rows.words).__getitem__, rows.cells.tolist()))
    shapes = zip(rows.starts.tolist(), rows.widths.tolist(), rows.padded.tolist(), strict=True)
    return [cells[start : start + width] + [""] * padded for start, width, padded in shapes]


def _body(table: Table) -> Table:
    """Without the titles, which no delimiter cuts."""
    first = next((n for n, row in enumerate(table[: TITLE_LINES + 1]) if len(row) > 1), 0)
    return table[first:]


def _splits(table: Table, spaced: Table) -> bool:
    """Whether most rows are cut, or at least more of them than by spaces."""
    body = _body(table)
    cut = sum(any(row[1:]) for row in body)
    if 2 * cut > len(body) and (len(body) > 1 or len(table) < 3 or not _regular(spaced)):
        return True
    return cut > sum(len(row) > 1 for row in spaced) if spaced else 2 * cut >= len(body) > 0


def _regular(table: Table) -> bool:
    return len({len(row) for row in table}) == 1 and len(table[0]) > 1


def _score(table: Table, delimiter: str) -> tuple[float, bool, float]:
    """Best is to cut all rows, leave no other delimiter in the names, and cut all rows alike."""
    body = _body(table)
    others = set(DELIMITERS) - {delimiter, "|"}
    clean = delimiter == "\t" or not any(others & set(cell) for row in body for cell in row[:2])
    usual = Counter(map(len, body)).most_common(1)[0][1]
    return sum(len(row) > 1 for row in body) / len(table), clean, usual / len(body)


def _spaces_fit_better(table: Table, spaced: Table, delimiter: str) -> bool:
    """Whether the delimiter is rather a part of the names or numbers between spaces."""
    rest = spaced[1:] or spaced
    if delimiter == "\t":
        body = table[1:] or table
        mixed = any(len(row) == 1 for row in _body(table))
        aligned = any(row[0] and not row[1] and any(row[2:]) for row in body if len(row) > 2)
        joined = any(" " in cell for row in body for cell in row[:2])
        numbers = all(NUMBER.fullmatch(cell) for row in rest for cell in row)
        return (joined and numbers) or (
            _regular(rest) and (mixed or (aligned and len(rest[0]) == 2))
        )
    if not _regular(rest):
        return False
    cells = [cell for row in rest for cell in row if delimiter in cell]
    if any(cell.startswith(delimiter) or cell.endswith(delimiter) for cell in cells):
        return False
    if delimiter == "," and len(rest[0]) > 2 and all(map(NUMBER.fullmatch, cells)):
        return True
    if not _regular(spaced):
        return False
    return delimiter == "|" or all(
        r[0].count(delimiter) == r[1].count(delimiter) > 0 for r in spaced
    )
