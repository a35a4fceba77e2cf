"""Collects the nodes and edges of a format that lists them one by one, by id."""

from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from maxenum._graphs.columns import spread
from maxenum._graphs.model import Column
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.options import Limits
from maxenum._inputs.raw_graph import RawGraph

Fields = Mapping[str, object]


class _Attributes:
    """For each attribute, the items that have it and their values."""

    def __init__(self) -> None:
        self.places: dict[str, list[int]] = defaultdict(list)
        self.values: dict[str, list[object]] = defaultdict(list)

    def add(self, place: int, fields: Fields) -> None:
        for name, value in fields.items():
            self.places[name].append(place)
            self.values[name].append(value)

    def columns(self, count: int, limits: Limits) -> dict[str, Column]:
        limits.check("cells", count * len(self.places))
        return {name: spread(count, self.places[name], self.values[name]) for name in self.places}


class Records:
    def __init__(self, format: str, limits: Limits) -> None:
        self.format = format
        self.limits = limits
        self.notes: list[str] = []
        self.directed = False
        """Whether an edge that does not say is an arc."""
        self.places: dict[str, int] = {}
        self._declared: set[str] = set()
        self._redeclared: list[str] = []
        self._ends = array("I")
        self._kinds = array("b")
        self._of_nodes, self._of_edges = _Attributes(), _Attributes()

    def mention(self, id: str) -> int:
        place = self.places.get(id)
        if place is None:
            place = self.places[id] = len(self.places)
            self.limits.check("nodes", place + 1)
        return place

    def describe(self, id: str, fields: Fields) -> None:
        """Add to a node's attributes; a later value replaces an earlier one."""
        self._of_nodes.add(self.mention(id), fields)

    def node(self, id: str, fields: Fields) -> None:
        if id in self._declared:
            self._redeclared.append(id)
        self._declared.add(id)
        self.describe(id, fields)

    def edge(self, source: str, target: str, fields: Fields, directed: bool | None = None) -> None:
        count = len(self._kinds)
        if count >= self.limits.max_edges:
            self.limits.check("edges", count + 1)
        self._ends.extend((self.mention(source), self.mention(target)))
        self._kinds.append(-1 if directed is None else directed)
        self._of_edges.add(count, fields)

    def note_undeclared(self) -> None:
        """For formats in which every node should be declared."""
        if missing := [id for id in self.places if id not in self._declared]:
            self.notes.append(
                f"{counted(len(missing), 'node')} named by edges but never declared, "
                f"and added: {listed(missing, 3)}."
            )

    def raw_graph(self, labels: Sequence[str] = ()) -> RawGraph:
        """Name the nodes by the first attribute in `labels` that tells them apart, else by id."""
        if self._redeclared:
            self.notes.append(f"Declared twice, and merged: {listed(self._redeclared, 3)}.")
        names = self._names(labels)
        pairs = np.array(self._ends, np.uint32).reshape(-1, 2)
        of_nodes = self._of_nodes.columns(len(names), self.limits)
        of_edges = self._of_edges.columns(len(pairs), self.limits)
        raw = RawGraph(self.format, names, pairs, self.directed, of_nodes, of_edges, self.notes)
        raw.oriented = self.format in ("json", "inline")
        kinds = np.array(self._kinds, np.int8)
        raw.set_arcs(np.where(kinds < 0, self.directed, kinds > 0))
        return raw

    def _names(self, labels: Sequence[str]) -> list[str]:
        ids = list(self.places)
        keys = [key for label in labels for key in self._of_nodes.places if key.lower() == label]
        for key in keys:
            given = dict(zip(self._of_nodes.places[key], self._of_nodes.values[key], strict=True))
            names = [_label(given.get(place)) for place in range(len(ids))]
            if all(names) and len(set(names)) == len(ids):
                self.notes.append(f"Nodes are named by their {quoted(key)}.")
                return names
        if keys:
            self.notes.append(
                f"Nodes are named by their ids, since a {quoted(keys[0])} is missing or repeated."
            )
        return ids


def _label(value: object) -> str:
    return "" if value is None or not str(value).strip() else str(value)
