"""Tells column names from data."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from maxenum._inputs.tabular.kinds import are_two_kinds
from maxenum._inputs.tabular.rows import SPACES, Rows
from maxenum._inputs.values import ABSENT

SAMPLE_ROWS = 1000
END_WORDS = (
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
    ("src", "trg"), ("source", "destination"), ("source", "dest"), ("origin", "destination"),
    ("origin", "dest"), ("sender", "receiver"), ("sender", "recipient"), ("ego", "alter"),
    ("parent", "child"), ("subject", "object"), ("bait", "prey"), ("head", "tail"),
    ("quelle", "ziel"), ("von", "nach"), ("origen", "destino"), ("source", "cible"),
    ("start", "end"), ("left", "right"),
)  # fmt: skip
SUREST = ("sourcetarget", "senderreceiver", "senderrecipient", "srcdst")
IDS = re.compile(r"(from|source|src).*(id|node|user|bus|account|address)(to|target|dst|dest).*\2")
NOT_AN_END = re.compile(
    r"w|weights?|score|value|cost|count|distance|capacity|length|time|timestamp|date|year"
    r"|rating|relation(ship)?|interaction|predicate",
    re.IGNORECASE,
)
MEASURE = re.compile(r"date|time|year|month|day|hour|^ts$|^lat|^lon|^lng|pos|type|port$|count$")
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
    for ends in named_pairs(names):
        # Words such as "start" and "from" also name times, in later columns.
        both = _plain(names[ends[0]] + names[ends[1]])
        if min(ends) < 2 or FILLER.sub("", both) in SUREST or IDS.fullmatch(both):
            return ends
    return None


def named_pairs(names: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Every two columns that are named as a pair, the likeliest ends first."""
    plain = [_plain(name) for name in names[:200]]
    bare = [FILLER.sub("", name) for name in plain]
    for source, target in END_WORDS:
        for spelling in (plain, bare):
            if source in spelling and target in spelling:
                yield spelling.index(source), spelling.index(target)
    # As in "from_uid" and "to_uid", or "Bus From" and "Bus To".
    for source, target in END_WORDS:
        for first, name in enumerate(plain):
            for stem in {name.removeprefix(source), name.removesuffix(source)} - {name}:
                partner = target + stem if name.startswith(source) else stem + target
                if partner in plain and not MEASURE.search(stem):
                    yield first, plain.index(partner)
    # As in "node1" and "node2", or "Interactor A" and "Interactor B".
    for first, name in enumerate(plain):
        for one, other in NUMBERED:
            stem, found, rest = name.rpartition(one)
            usable = found and stem.isalpha() and (one.isdigit() or len(stem) > 3)
            if usable and rest in ("", "id", "name") and stem + other + rest in plain:
                yield first, plain.index(stem + other + rest)


def recurs(rows: Rows, row: int, columns: Sequence[int]) -> bool:
    """Whether a cell of this row is in those columns, or the first two, of a row that differs."""
    codes, below = rows.codes(row), rows[row + 1 :]
    first, second = below.column(columns[0]), below.column(columns[-1])
    wanted = [codes[column] for column in columns if column < len(codes)]
    other = (first != wanted[0]) | (second != wanted[-1]) | (len(columns) == 1)
    found = np.isin(first, wanted) | np.isin(second, wanted) | np.isin(below.column(1), wanted)
    return bool((found & other).any())


def _shape(name: str) -> str:
    return re.sub(r"[0-9]+|(?<=[a-z\W_])[A-Z]$|(?<=[\W_])[a-z]$", "0", name)


def names_nothing(rows: Rows, row: int) -> bool:
    """Whether the cells that look like the ends' names are unlike the nodes below them."""
    names = rows.row(row)
    ends = end_columns(names) or (0, 1)
    below = rows[row + 1 : row + SAMPLE_ROWS]
    shapes = {_shape(rows.words[code]) for end in ends for code in below.column(end).tolist()}
    if _shape(names[ends[0]]) == _shape(names[ends[1]]) and _shape(names[ends[0]]) in shapes:
        return False
    return not recurs(rows[row : row + SAMPLE_ROWS], 0, ends) or _heads_numbers(rows[row:])


def _heads_numbers(rows: Rows) -> bool:
    """Whether some column is all numbers under a cell that is text."""
    words, names, body = rows.words, rows.row(0), rows[1:SAMPLE_ROWS]
    if words.numeric[rows.codes(0)[:2]].any():  # as in the edge "hub 1"
        return False
    heads = []
    for column, code in enumerate(rows.codes(0)[:200].tolist()):
        cells = body.column(column)
        others = {words[other].lower() for other in cells[~words.numeric[cells]].tolist()}
        is_text = names[column].lower() not in ABSENT and not words.numeric[code]
        if is_text and words.numeric[cells].any() and others <= ABSENT:
            heads.append(names[column])
    if any(map(NOT_AN_END.fullmatch, heads)):
        return True
    return bool(heads) and not recurs(rows[:SAMPLE_ROWS], 0, (0, 1))


def has_header(rows: Rows) -> bool | None:
    """None where the first row looks like an edge, but of two nodes that occur nowhere else."""
    names = rows.row(0)
    if len(names) < 2:
        return False
    if not names[0] and len(names) > 2 and rows[1:].all_differ(0):  # above row numbers
        return True
    if len(rows) > 1 and names == [str(column) for column in range(len(names))]:
        # The names that pandas gives to columns, unless the nodes are numbers too.
        if not rows.words.numeric[rows[1:SAMPLE_ROWS].column(0)].any():
            return True
        return False if recurs(rows, 0, (0, 1)) else None
    if end_columns(names):
        if len(rows) == 1:
            return _shape(names[0]) != _shape(names[1])  # "v1 v2" alone is an edge
        if names_nothing(rows, 0):
            return True
    if _heads_numbers(rows) or (
        are_two_kinds(*names[:2]) and names_nothing(rows, 0) and _are_words(names)
    ):
        return True
    if len(rows) == 1:
        return {name.lower() for name in names[:2]} <= COLUMN_WORDS
    if rows.words.numeric[rows.codes(0)[:2]].any() or recurs(rows, 0, (0, 1)):
        return False
    return _reads_as_header(names, rows[1:]) or None


def _are_words(names: Sequence[str]) -> bool:
    """Unlike "user1" and "item1", which are nodes."""
    return not any(sign.isdigit() for name in names[:2] for sign in name)


def _reads_as_header(names: Sequence[str], body: Rows) -> bool:
    words, sources, targets = body.words, body.column(0), body.column(1)
    nodes = [words[code] for code in [*sources[:SAMPLE_ROWS], *targets[:SAMPLE_ROWS]]]
    if (names[0].lower(), names[1].lower()) in LETTER_PAIRS:
        return min(map(len, nodes)) > 1
    if _shape(names[0]) in map(_shape, nodes):
        return False
    terms = [set(re.findall(r"[a-z]+", re.sub(r"(?=[A-Z][a-z])", " ", n).lower())) for n in names]
    if (terms[0] & COLUMN_WORDS and terms[1] & COLUMN_WORDS) or any(named_pairs(names)):
        return True
    # Among many edges that nearly all touch others, one that touches none is hardly the first.
    uses = np.bincount(np.concatenate([sources, targets]))
    apart = np.mean((uses[sources] == 1) & (uses[targets] == 1))
    return body.delimiter != SPACES and len(body) >= 20 and bool(apart == 0)
