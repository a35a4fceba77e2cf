"""What a reader found, before filters, sorting and merging."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.columns import as_column
from maxenum._graphs.model import Column, Pairs
from maxenum._graphs.names import Name
from maxenum._graphs.wording import counted


@dataclass
class RawGraph:
    """Nodes and edges as the input lists them. `pairs` holds positions in `names`."""

    format: str
    names: Sequence[Name]
    pairs: Pairs
    directed: bool = False
    node_attributes: dict[str, Column] = field(default_factory=dict)
    edge_attributes: dict[str, Column] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    weight: str | None = None
    """The attribute that the option `weight` stands for, where it gave a column's number."""
    oriented: bool = True
    """False where the format says that it does not matter which end of an edge comes first."""
    objects: Sequence[Hashable] | None = None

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

    def default_weight(self) -> None:
        """For formats in which an edge that states no weight has the weight 1."""
        if (weights := self.edge_attributes.get("weight")) and (weights.codes < 0).any():
            values = as_column([*weights.values, 1])
            self.edge_attributes["weight"] = Column(values.codes[weights.codes], values.values)

    def keep_edges(self, keep: NDArray[np.bool_]) -> int:
        """Returns how many were dropped."""
        self.pairs = self.pairs[keep]
        self.edge_attributes = {
            name: Column(column.codes[keep], column.values)
            for name, column in self.edge_attributes.items()
        }
        return len(keep) - len(self.pairs)
