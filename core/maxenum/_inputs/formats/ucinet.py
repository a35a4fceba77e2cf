"""UCINET's DL: a header of keywords, and then a matrix, edges or lists of neighbours."""

import re

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.formats import matrix
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import two_sided
from maxenum._inputs.text import Text
from maxenum._inputs.values import number, whole_number

START = re.compile(r"(?i)\s*dl[\s,]+(n[rcm]?\s*=|format\b)")
SECTION = re.compile(r"(?i)\b(?:(row|col|matrix|level)\w*\s+)?(labels|data)\s*:")
WORD = re.compile(r'"([^"\n]*)"|([^\s,]+)')


def looks_like(text: Text) -> bool:
    return bool(START.match(text.head))


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    header, *rest = SECTION.split(text.read())
    sections = {(rest[n] or rest[n + 1]).lower(): rest[n + 2] for n in range(0, len(rest), 3)}
    if "data" not in sections:
        raise GraphError("The DL file has no line DATA:, so it may be cut short.")
    said = " ".join([header, *(part for name, part in sections.items() if name != "data")]).lower()
    sizes = {
        name: int(size)
        for name, size in re.findall(r"\b(n[rcm]?)\s*=?\s*(\d{1,18})\b", header.lower())
    }
    shape = sizes.get("nr", sizes.get("n", 0)), sizes.get("nc", sizes.get("n", 0))
    limits.check("nodes", max(shape))
    form = re.search(r"(?:full|upper|lower)\w*|(?:edge|node)list[12]?", header.lower())
    style, embedded = form[0] if form else "full", "embedded" in said
    sided = "nr" in sizes or style.endswith("2")

    def labels(axis: str) -> dict[str, int]:
        words = _words(
            sections.get(axis)
            or sections.get("labels")
            or ("" if sided else sections.get("row", ""))
        )
        return {
            word: place
            for place, word in enumerate(
                w for w in words if w.lower() not in ("labels", "embedded")
            )
        }

    rows = labels("row")
    axes = rows, labels("col") if sided else rows
    if "list" in style:
        parts = re.split(r"(?m)^\s*!\s*$", sections["data"])
        cells = _listed(_chosen(parts, options), style.startswith("edge"), embedded, axes)
    else:
        cells = _of_matrix(
            _words(sections["data"]), shape, style, "absent" in said, embedded, axes, options
        )
    found = np.array([cell for cell in cells if cell[2]], float).reshape(-1, 3)
    if (found[:, :2] >= shape).any() or (found[:, :2] < 0).any() or np.isnan(found).any():
        raise GraphError("The DL file's data do not fit the number of nodes that it declares.")
    entries = matrix.Entries(found[:, :2].astype(np.uint32), found[:, 2])
    names = [
        [*axis, *map(str, range(len(axis) + 1, size + 1))]
        for axis, size in zip(axes, shape, strict=True)
    ]
    if sided:
        raw = matrix.weighted(two_sided("dl", names[0], names[1], entries.pairs), entries.weights)
    else:
        raw = matrix.from_entries("dl", names[0], entries, options)
    if sizes.get("nm", 1) > 1:
        raw.notes.append(f"The file holds {sizes['nm']} networks. Set index to choose one, from 0.")
    return raw


Axes = tuple[dict[str, int], dict[str, int]]
Cells = list[tuple[int, int, float]]


def _words(text: str) -> list[str]:
    return [in_quotes or plain for in_quotes, plain in WORD.findall(text)]


def _chosen(parts: list[str], options: ReadOptions) -> str:
    if (options.index or 0) >= len(parts):
        raise GraphError(f"The file holds {len(parts)} networks, so index must be less.")
    return parts[options.index or 0]


def _listed(data: str, edges: bool, embedded: bool, axes: Axes) -> Cells:
    def place(word: str, axis: dict[str, int]) -> int:
        if embedded or (word in axis and not word.isdigit()):
            return axis.setdefault(word, len(axis))
        if (given := whole_number(word)) is None:
            raise GraphError(
                f"{quoted(word)} is no node's number, and the labels are not embedded."
            )
        return given - 1

    cells: Cells = []
    for first, *rest in filter(None, map(_words, data.splitlines())):
        source = place(first, axes[0])
        weight = number(rest[1]) if edges and len(rest) > 1 else 1.0
        cells += [(source, place(word, axes[1]), weight) for word in (rest[:1] if edges else rest)]
    return cells


def _of_matrix(
    words: list[str],
    shape: tuple[int, int],
    style: str,
    hollow: bool,
    embedded: bool,
    axes: Axes,
    options: ReadOptions,
) -> Cells:
    source, cells = iter(words), Cells()
    try:
        for _ in range((options.index or 0) + 1):
            cells.clear()
            across = [
                axes[1].setdefault(next(source), len(axes[1])) for _ in range(shape[1] * embedded)
            ]
            for row in range(shape[0]):
                own = axes[0].setdefault(next(source), len(axes[0])) if embedded else row
                for column in range(
                    row * style.startswith("upper"),
                    row + 1 if style.startswith("lower") else shape[1],
                ):
                    if not (hollow and row == column) and (weight := number(next(source))):
                        cells.append((own, across[column] if embedded else column, weight))
    except StopIteration:
        raise GraphError("The DL file's matrix is cut short, or index is too high.") from None
    return cells
