"""Pajek networks and projects. Partitions, vectors and drawing options are skipped."""

import math
import re
from array import array
from collections.abc import Iterator

import numpy as np

from maxenum._graphs.columns import as_column
from maxenum._graphs.wording import counted, quoted
from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import Entry
from maxenum._inputs.sides import side_column
from maxenum._inputs.text import Text
from maxenum._inputs.values import number, whole_number

START = re.compile(r"^[ \t]*\*[ \t]*vertices[ \t]+[0-9]", re.IGNORECASE | re.MULTILINE)
CELL = re.compile(r'"((?:[^"\\]|\\.)*)"(?=\s|$)|"([^"]*)"|(\S+)')
ESCAPED_QUOTE = "&#34;"
LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def looks_like(text: Text) -> bool:
    return "*" in text.head and bool(START.search(text.head[:200_000]))


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    network, section = None, ""
    for line, keyword, cells in _lines(text):
        if keyword == "vertices" and section not in OTHER_OBJECTS:
            if network:
                yield Entry(network.raw_graph)
            network = Network(line, cells, limits)
        if keyword:
            section = "values" if keyword == "vertices" and section in OTHER_OBJECTS else keyword
        if network and keyword:
            network.begin(section, line)
        elif network:
            network.add(line, cells)
    if network:
        yield Entry(network.raw_graph)


def _lines(text: Text) -> Iterator[tuple[int, str, list[str]]]:
    for line, content in text.lines():
        content = content.strip()
        if content.startswith("*"):
            keyword, *cells = content[1:].replace(":", " :").split() or ["?"]
            yield line, keyword.lower(), cells
        elif content and not content.startswith(("%", "#", "/*")):
            cells = content.split()
            if '"' in content:
                cells = [a.replace('\\"', '"') or b or c for a, b, c in CELL.findall(content)]
            yield line, "", cells


class Network:
    def __init__(self, line: int, cells: list[str], limits: Limits) -> None:
        size = whole_number(cells[0]) if cells else None
        if size is None:
            raise at_line(line, "*Vertices must be followed by their number.")
        limits.check("nodes", size)
        self.size, self.limits = size, limits
        self.first_mode = min(size, whole_number(cells[1]) or 0) if len(cells) > 1 else 0
        self.labels: dict[int, str] = {}
        self.first = 1
        self.ends, self.weights, self.is_arc = array("I"), array("d"), array("b")
        self.section, self.section_line, self.matrix_cells = "", line, 0
        self.sections: set[str] = set()

    def begin(self, section: str, line: int) -> None:
        rows = self.first_mode or self.size
        if self.section == "matrix" and self.matrix_cells != rows * (self.size - self.first_mode):
            raise at_line(self.section_line, "this *Matrix has too few cells; it may be cut short.")
        if section not in (*LINKS, *OTHER_OBJECTS, "vertices", "values", "network", "description"):
            raise at_line(line, f"{quoted('*' + section)} is not a section that can be read.")
        self.section, self.section_line, self.matrix_cells = section, line, 0
        self.sections.add(section)

    def add(self, line: int, cells: list[str]) -> None:
        if cells[0].endswith(":") and len(cells) > 1:  # the number of a relation
            cells = cells[1:]
        if self.section == "vertices":
            self.first = 0 if cells[0] == "0" and not self.labels else self.first
            label = cells[1] if len(cells) > 1 else ""
            self.labels[self._node(line, cells[0])] = label.replace(ESCAPED_QUOTE, '"')
        elif self.section == "matrix":
            self._add_matrix_cells(line, cells)
        elif self.section in ("edgeslist", "arcslist"):
            source, *targets = (self._node(line, cell.lstrip("-")) for cell in cells)
            for target in targets:
                self._link(source, target, math.nan)
        elif self.section in LINKS:
            if len(cells) < 2:
                raise at_line(line, "an edge needs two vertices; the file may be cut short.")
            weight = number(cells[2]) if len(cells) > 2 else math.nan
            self._link(self._node(line, cells[0]), self._node(line, cells[1]), weight)

    def _node(self, line: int, cell: str) -> int:
        id = whole_number(cell)
        if id is None or not 0 <= id - self.first < self.size:
            raise at_line(line, f"{quoted(cell)} is not a vertex from 1 to {self.size:,}.")
        return id - self.first

    def _add_matrix_cells(self, line: int, cells: list[str]) -> None:
        for cell in cells:
            row, column = divmod(self.matrix_cells, max(self.size - self.first_mode, 1))
            self.matrix_cells += 1
            if math.isnan(weight := number(cell)):
                raise at_line(line, f"{quoted(cell)} in the *Matrix is not a number.")
            if row >= (self.first_mode or self.size) or self.first_mode + column >= self.size:
                raise at_line(line, "the *Matrix has more cells than *Vertices allows.")
            if weight:
                self._link(row, self.first_mode + column, weight)

    def _link(self, source: int, target: int, weight: float) -> None:
        self.limits.check("edges", len(self.weights) + 1)
        self.ends.extend((source, target))
        self.weights.append(weight)
        square = self.section == "matrix" and not self.first_mode
        self.is_arc.append(square or self.section.startswith("arcs"))

    def raw_graph(self) -> RawGraph:
        notes = []
        self.begin("values", 0)
        if not self.sections & set(LINKS):
            notes.append("The network has no *Edges, *Arcs or *Matrix; it may be cut short.")
        unweighted = np.isnan(self.weights)
        if len(unweighted) > 1 and unweighted[-1] and not unweighted[:-1].any():
            notes.append("Only the last edge has no weight; the file may be cut short.")
        if 0 < len(self.labels) < self.size:
            notes.append(f"Only {len(self.labels):,} of {counted(self.size, 'node')} are listed.")
        pairs = np.array(self.ends, np.uint32).reshape(-1, 2)
        raw = RawGraph(
            "pajek", range(self.first, self.first + self.size), pairs, notes=notes, oriented=False
        )
        if len(set(self.labels.values()) - {""}) == self.size:
            raw.names = [self.labels[node] for node in range(self.size)]
            notes.append("Nodes are named by their labels, not by their numbers.")
        elif any(self.labels.values()):
            raw.node_attributes["label"] = as_column(map(self.labels.get, range(self.size)))
            notes.append("Nodes are named by their numbers, since a label is missing or repeated.")
        if 0 < self.first_mode < self.size:
            raw.node_attributes["side"] = side_column(self.first_mode, self.size - self.first_mode)
        if not unweighted.all():
            raw.edge_attributes["weight"] = as_column(np.nan_to_num(self.weights, nan=1).tolist())
        raw.set_arcs(np.array(self.is_arc, bool))
        return raw
