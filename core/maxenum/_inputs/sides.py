"""Two-sided graphs: the names of their nodes, and the attribute `side`."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.model import SIDES, Column, Pairs
from maxenum._graphs.names import Name
from maxenum._graphs.sequences import Lettered
from maxenum._graphs.wording import quoted
from maxenum._inputs.raw_graph import RawGraph

LETTERS = ("L", "R")
MARKS = ("side", "bipartite", "type")
"""Node attributes that give the sides: ours, NetworkX's and igraph's."""


def two_sided(
    format: str,
    left: Sequence[Name],
    right: Sequence[Name],
    pairs: Pairs,
    prefixes: tuple[str, str] = LETTERS,
) -> RawGraph:
    """`pairs` holds a position in `left` and one in `right`. Prefixes keep shared names apart."""
    names: list[Name] = [*left, *right]
    notes = []
    if not set(map(str, left)).isdisjoint(map(str, right)):
        names = [*(f"{prefixes[0]}{n}" for n in left), *(f"{prefixes[1]}{n}" for n in right)]
        notes.append(
            "Some names occur on both sides, so nodes are named as in "
            f"{quoted(names[0])} and {quoted(names[len(left)])}."
        )
    sides = side_column(len(left), len(right))
    pairs = pairs + np.array([0, len(left)], np.uint32)
    return RawGraph(format, names, pairs, node_attributes={"side": sides}, notes=notes)


def side_column(left: int, right: int) -> Column:
    """For nodes of which the left ones come first."""
    return Column(np.repeat(np.array([0, 1], np.int32), [left, right]), SIDES)


def numbered_sides(format: str, pairs: Pairs, sizes: tuple[int, int]) -> RawGraph:
    """Both sides number from 1, so each gets a letter."""
    names = Lettered(*sizes)
    note = "The graph has two sides, each numbered from 1; nodes are named L1, L2… and R1, R2…"
    sides = {"side": side_column(*sizes)}
    return RawGraph(format, names, names.places(pairs), node_attributes=sides, notes=[note])


def with_sides(raw: RawGraph, wanted: bool | None) -> RawGraph:
    """Take the sides from an attribute that marks them, or if wanted from the order of the ends."""
    if wanted is False:
        return raw
    for name in MARKS:
        if (right := _marked_right(raw, name, bool(wanted))) is None:
            continue
        if name != "side" and (wanted or "side" not in raw.node_attributes):
            raw.node_attributes["side"] = Column(right.astype(np.int32), SIDES)
            raw.notes.append(f"The graph has two sides, taken from the attribute {quoted(name)}.")
        return raw
    return _split(raw) if wanted else raw


def _marked_right(raw: RawGraph, name: str, wanted: bool) -> np.ndarray | None:
    column = raw.node_attributes.get(name)
    if column is None or (column.codes < 0).any() or len(set(column.values)) > 2:
        return None
    values = set(column.values)
    if name == "side" and not values <= set(SIDES):
        return None
    if name == "type" and not (wanted or (values <= {0, 1} and len(raw.pairs))):
        return None
    left = "left" if name == "side" else 0 if values <= {0, 1} else min(values, key=str)
    right = np.array([value != left for value in column.values], bool)[column.codes]
    return right if (right[raw.pairs[:, 0]] != right[raw.pairs[:, 1]]).all() else None


def _split(raw: RawGraph) -> RawGraph:
    """Sources go left and targets right. A node without edges goes left."""
    is_source, is_target = np.zeros((2, len(raw.names)), bool)
    is_source[raw.pairs[:, 0]], is_target[raw.pairs[:, 1]] = True, True
    if not (is_source & is_target).any():
        raw.node_attributes["side"] = Column(is_target.astype(np.int32), SIDES)
        return raw
    if not (raw.oriented or raw.directed) or raw.objects is not None:
        raise GraphError(
            "The graph does not say which side each node is on. Give every node the attribute "
            "'bipartite', 0 or 1, so that each edge joins the two, or leave two_sided unset."
        )
    left, right = np.flatnonzero(is_source | ~is_target), np.flatnonzero(is_target)
    pairs = np.column_stack(
        [left.searchsorted(raw.pairs[:, 0]), right.searchsorted(raw.pairs[:, 1])]
    )
    names = ([raw.names[node] for node in side.tolist()] for side in (left, right))
    split = two_sided(raw.format, next(names), next(names), pairs.astype(np.uint32))
    nodes = np.concatenate([left, right])
    kept = {name: Column(c.codes[nodes], c.values) for name, c in raw.node_attributes.items()}
    return replace(
        raw,
        names=split.names,
        pairs=split.pairs,
        directed=False,
        node_attributes=kept | split.node_attributes,
        notes=raw.notes + split.notes,
    )
