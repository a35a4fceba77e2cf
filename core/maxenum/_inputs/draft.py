"""What a reader found, and the steps from there to a graph that all formats share."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError
from maxenum._graphs.build import build_graph
from maxenum._graphs.model import Column, Graph, Pairs
from maxenum._graphs.names import Name
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.values import scalar

WEIGHT_NAMES = ("weight", "value", "combined_score", "score")


@dataclass
class Draft:
    """Nodes and edges as the file lists them. `pairs` holds positions in `names`."""

    format: str
    names: Sequence[Name]
    pairs: Pairs
    directed: bool = False
    node_attributes: dict[str, Column] = field(default_factory=dict)
    edge_attributes: dict[str, Column] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    weight: str | None = None
    """The attribute that the option `weight` stands for, where it gave a column's number."""

    def set_arcs(self, is_arc: NDArray[np.bool_]) -> None:
        """Mark which pairs are directed. Among arcs, an undirected edge runs both ways."""
        self.directed = bool(is_arc.any()) if len(is_arc) else self.directed
        if self.directed and (both := ~is_arc).any():
            self.notes.append(f"{counted(int(both.sum()), 'undirected edge')} read as two arcs.")
            self.pairs = np.concatenate([self.pairs, self.pairs[both, ::-1]])
            self.edge_attributes = {
                name: Column(np.append(column.codes, column.codes[both]), column.values)
                for name, column in self.edge_attributes.items()
            }

    def finish(self, options: ReadOptions, limits: Limits) -> Graph:
        limits.check("nodes", len(self.names))
        limits.check("edges", len(self.pairs))
        self.notes += _note_lookalikes(self.names)
        if options.min_weight is not None and len(self.pairs):
            self._drop_weak_edges(self._weight(self.weight or options.weight), options.min_weight)
        elif options.weight is not None and len(self.pairs):
            weight = self._weight(self.weight or options.weight)
            self.notes.append(f"No edge dropped by {quoted(weight)}, since min_weight is not set.")
        return build_graph(
            self.names,
            self.pairs,
            directed=self.directed if options.directed is None else options.directed,
            node_attributes=self.node_attributes,
            edge_attributes=self.edge_attributes,
            format=self.format,
            notes=self.notes,
        )

    def _weight(self, wanted: str | None) -> str:
        """The attribute asked for, else one with a usual name, else the only one with numbers."""
        columns = self.edge_attributes
        if wanted in columns:
            return wanted
        folded = {name.casefold(): name for name in columns}
        for name in WEIGHT_NAMES if wanted is None else [wanted.casefold()]:
            if name in folded:
                return folded[name]
        numeric = [name for name in columns if all(map(_is_number, columns[name].values))]
        if wanted is None and len(numeric) == 1:
            return numeric[0]
        problem = "min_weight needs a weight" if wanted is None else f"There is no {quoted(wanted)}"
        raise GraphError(
            f"{problem}. Set weight to one of the edge attributes: {listed(list(columns))}."
        )

    def _drop_weak_edges(self, weight: str, least: float) -> None:
        column = self.edge_attributes[weight]
        values = [scalar(value) if isinstance(value, str) else value for value in column.values]
        if texts := [value for value in values if isinstance(value, str)]:
            raise GraphError(
                f"The weight {quoted(weight)} holds {quoted(texts[0])}, which is not clearly a "
                "number. Write it as in 1234.5, or set weight to another attribute."
            )
        strong = [not isinstance(value, str) and value >= least for value in values]
        keep = np.array([*strong, False])[column.codes]
        blank = int((column.codes < 0).sum())
        self.notes.append(
            f"{counted(len(keep) - int(keep.sum()), 'edge')} with {quoted(weight)} below {least:g} "
            f"dropped{f', {blank:,} of them for having none' if blank else ''}; all nodes kept."
        )
        self.pairs = self.pairs[keep]
        self.edge_attributes = {
            name: Column(column.codes[keep], column.values)
            for name, column in self.edge_attributes.items()
        }


def _note_lookalikes(names: Sequence[Name]) -> list[str]:
    """Names stay as written, so 1 and 1.0, or two encodings of an accent, are two nodes."""
    texts = [] if isinstance(names, range) else list(map(str, names))
    joined = "\n".join(["", *texts, ""])
    if joined.isascii() and not any(sign in joined for sign in (".0\n", " \n", "\n ")):
        return []
    odd = [n for n in texts if not n.isascii() or n.endswith((".0", " ")) or n.startswith(" ")]
    known = set(texts)
    for name in sorted(odd):
        plain = unicodedata.normalize("NFC", " ".join(name.split())).removesuffix(".0")
        if plain != name and plain in known:
            return [f"Names that look alike are different nodes, as are {plain!a} and {name!a}."]
    return []


def _is_number(value: object) -> bool:
    return type(value) in (int, float)
