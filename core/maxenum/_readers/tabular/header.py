"""Tells titles and column names from data."""

import re
from collections.abc import Sequence

import numpy as np

from maxenum._graphs.wording import counted, quoted
from maxenum._readers.tabular.rows import SPACES, Rows
from maxenum._readers.values import ABSENT

TITLE_ROWS = 10
SAMPLE_ROWS = 1000
END_WORDS = (
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("src", "trg"), ("source", "destination"), ("source", "dest"), ("origin", "destination"),
    ("origin", "dest"), ("sender", "receiver"), ("sender", "recipient"), ("ego", "alter"),
    ("parent", "child"), ("subject", "object"), ("bait", "prey"), ("head", "tail"),
    ("quelle", "ziel"), ("von", "nach"), ("origen", "destino"), ("source", "cible"),
    ("start", "end"), ("left", "right"),
)  # fmt: skip
FILLER = re.compile(r"node|vertex|name|label|id")
NUMBERED = (("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"), ("0", "1"))
LETTER_PAIRS = (("u", "v"), ("v", "w"), ("i", "j"), ("x", "y"), ("a", "b"), ("s", "t"))
COLUMN_WORDS = {
    "actor", "author", "caller", "callee", "character", "city", "cited", "citing", "company",
    "compound", "country", "customer", "disease", "drug", "employee", "entity", "event", "film",
    "first", "follower", "followee", "following", "friend", "gene", "group", "id", "item", "label",
    "manager", "member", "movie", "name", "neighbor", "neighbour", "node", "page", "paper",
    "partner", "person", "player", "product", "protein", "regulator", "second", "species",
    "station", "student", "supervisor", "target", "source", "team", "tf", "type", "user", "vertex",
    "weight", "word",
}  # fmt: skip


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose names mark them as an edge's two ends."""
    plain = [_plain(name) for name in names[:200]]
    bare = [FILLER.sub("", name) for name in plain]
    numbered = _numbered_pair(plain)
    for source, target in END_WORDS:
        for spelling in (plain, bare):
            if source in spelling and target in spelling:
                ends = spelling.index(source), spelling.index(target)
                # Words such as "start" and "from" also name times, in later columns.
                if min(ends) < 2 or (source, target) == END_WORDS[0]:
                    return ends
    return numbered


def _numbered_pair(plain: Sequence[str]) -> tuple[int, int] | None:
    """As in "node1" and "node2", or "Interactor A" and "Interactor B"."""
    for first, name in enumerate(plain[:2]):
        for one, other in NUMBERED:
            stem, found, rest = name.rpartition(one)
            usable = found and stem.isalpha() and (one.isdigit() or len(stem) > 3)
            if usable and rest in ("", "id", "name") and stem + other + rest in plain:
                return first, plain.index(stem + other + rest)
    return None


def count_titles(rows: Rows) -> int:
    """How many rows stand above the table."""
    sample = rows[:SAMPLE_ROWS]
    top = min(TITLE_ROWS, len(sample) - 1)
    for row in range(top + 1):
        names = sample.row(row)
        wide_enough = len(names) >= int(np.median(sample.widths[row:]))
        if wide_enough and end_columns(names) and _names_nothing(sample, row):
            if row == 0 or (sample.widths[:row] != len(names)).all():
                return row
            break
    if rows.delimiter == SPACES:
        return _count_prose(sample, top)
    row = 0
    while row < top and sample.widths[row] == 1 and not _recurs(sample, row, [0]):
        row += 1
    return row if len(sample) and sample.widths[row] > 1 else 0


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


def _recurs(rows: Rows, row: int, columns: Sequence[int]) -> bool:
    """Whether a cell of this row is in those columns, or the first two, of a row that differs."""
    codes, below = rows.codes(row), rows[row + 1 :]
    first, second = below.column(columns[0]), below.column(columns[-1])
    wanted = [codes[column] for column in columns if column < len(codes)]
    other = (first != wanted[0]) | (second != wanted[-1]) | (len(columns) == 1)
    found = np.isin(first, wanted) | np.isin(second, wanted) | np.isin(below.column(1), wanted)
    return bool((found & other).any())


def _shape(name: str) -> str:
    return re.sub(r"[0-9]+|(?<=[a-z\W_])[A-Z]$|(?<=[\W_])[a-z]$", "0", name)


def _names_nothing(rows: Rows, row: int) -> bool:
    """Whether the cells that look like the ends' names are unlike the nodes below them."""
    names = rows.row(row)
    ends = end_columns(names) or (0, 1)
    below = rows[row + 1 : row + SAMPLE_ROWS]
    shapes = {_shape(rows.words[code]) for end in ends for code in below.column(end).tolist()}
    if _shape(names[ends[0]]) == _shape(names[ends[1]]) and _shape(names[ends[0]]) in shapes:
        return False
    return not _recurs(rows[row : row + SAMPLE_ROWS], 0, ends) or _heads_numbers(rows[row:])


def _heads_numbers(rows: Rows) -> bool:
    """Whether some column is all numbers under a cell that is text."""
    words, body = rows.words, rows[1:SAMPLE_ROWS]
    headed = []
    for column, code in enumerate(rows.codes(0)[:200].tolist()):
        cells = body.column(column)
        cells = cells[cells != 0]
        text = words[code].lower() not in ABSENT and not words.numeric[code]
        headed.append(text and len(cells) > 0 and bool(words.numeric[cells].all()))
    # One name among numbers, as in the edge "hub 1", is no header.
    return (
        any(headed)
        and not words.numeric[rows.codes(0)[:2]].any()
        and (any(headed[2:]) or all(headed[:2]) or not _recurs(rows[:SAMPLE_ROWS], 0, (0, 1)))
    )


def has_header(rows: Rows) -> bool | None:
    """None where the first row looks like an edge, but of two nodes that occur nowhere else."""
    names = rows.row(0)
    if len(names) < 2:
        return False
    if not names[0] and len(names) > 2 and rows[1:].column(0).all():
        return True
    if end_columns(names):
        if len(rows) == 1:
            return not names[0][-1:].isdigit() or rows.delimiter != SPACES
        if _names_nothing(rows, 0):
            return True
    if _heads_numbers(rows):
        return True
    if rows.words.numeric[rows.codes(0)[:2]].any() or len(rows) == 1 or _recurs(rows, 0, (0, 1)):
        return False
    return _reads_as_header(names, rows[1:]) or None


def _reads_as_header(names: Sequence[str], body: Rows) -> bool:
    words, sources, targets = body.words, body.column(0), body.column(1)
    nodes = [words[code] for code in [*sources[:SAMPLE_ROWS], *targets[:SAMPLE_ROWS]]]
    if (names[0].lower(), names[1].lower()) in LETTER_PAIRS:
        return min(map(len, nodes)) > 1
    if _shape(names[0]) in map(_shape, nodes):
        return False
    terms = [set(re.findall(r"[a-z]+", re.sub(r"(?=[A-Z][a-z])", " ", n).lower())) for n in names]
    if terms[0] & COLUMN_WORDS and terms[1] & COLUMN_WORDS:
        return True
    # Among many edges that nearly all touch others, one that touches none is hardly the first.
    uses = np.bincount(np.concatenate([sources, targets]))
    apart = np.mean((uses[sources] == 1) & (uses[targets] == 1))
    return body.delimiter != SPACES and len(body) >= 20 and bool(apart == 0)
