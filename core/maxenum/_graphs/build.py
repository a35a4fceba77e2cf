"""From names and pairs in any order to the one form of a graph."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from maxenum._graphs.columns import Attributes, as_column, merge
from maxenum._graphs.model import Column, Graph, Pairs
from maxenum._graphs.names import Name, sort_names
from maxenum._graphs.wording import counted, quoted, warnings_first

Keys = NDArray[np.uint64]


def build_graph(
    names: Sequence[Name],
    pairs: ArrayLike,
    *,
    directed: bool = False,
    node_attributes: Attributes | None = None,
    edge_attributes: Attributes | None = None,
    format: str = "inline",
    notes: Iterable[str] = (),
    objects: Sequence[Hashable] | None = None,
) -> Graph:
    """Sort the names, drop loops, merge repeats, and add a note for each thing lost.

    `pairs` holds positions in `names`. An attribute is a Column or a sequence, with one entry for
    each name or pair. Where repeats disagree on an attribute, the greatest value is kept.
    """
    notes = list(notes)
    ends = np.asarray(pairs, np.uint32).reshape(-1, 2)
    ordered, places = sort_names(names, len(ends))
    first, second = (ends if places is None else places.take(ends)).T
    arcs = _pairs(_different(_keys(first, second))) if directed else None
    proper = first != second
    keys = _keys(np.minimum(first, second), np.maximum(first, second))
    del ends, first, second
    loops = len(keys) - int(np.count_nonzero(proper))
    if loops:
        keys = keys[proper]
    edge_keys, edge_places = _merge_edges(keys, locate=bool(edge_attributes))
    notes += _losses(directed, loops, repeats=len(keys) - len(edge_keys))
    del keys

    if objects is not None and places is not None:
        objects = [objects[given] for given in np.argsort(places).tolist()]
    edge_columns = {}
    for name, items in (edge_attributes or {}).items():
        column = as_column(items)
        edge_columns[name] = Column(column.codes[proper], column.values)
    return Graph(
        names=ordered,
        edges=_pairs(edge_keys),
        arcs=arcs,
        node_attributes=_merged(node_attributes or {}, places, len(ordered), "node", notes),
        edge_attributes=_merged(edge_columns, edge_places, len(edge_keys), "edge", notes),
        format=format,
        notes=warnings_first(notes),
        objects=objects,
    )


def _keys(first: NDArray[np.uint32], second: NDArray[np.uint32]) -> Keys:
    halves = np.empty((len(first), 2), "<u4")
    halves[:, 1], halves[:, 0] = first, second
    return halves.view("<u8").reshape(-1)


def _pairs(keys: Keys) -> Pairs:
    halves, pairs = keys.astype("<u8", copy=False).view("<u4"), np.empty((len(keys), 2), np.uint32)
    pairs[:, 0], pairs[:, 1] = halves[1::2], halves[::2]
    return pairs


def _different(keys: Keys) -> Keys:
    """np.unique without its copy and its hash table: sorts `keys` in place."""
    if (keys[1:] > keys[:-1]).all():
        return keys
    keys.sort()
    first = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=first[1:])
    return keys if first.all() else keys[first]


def _merge_edges(keys: Keys, *, locate: bool) -> tuple[Keys, NDArray[np.intp]]:
    if locate:
        return np.unique(keys, return_inverse=True)
    return _different(keys), np.empty(0, np.intp)


def _losses(directed: bool, loops: int, repeats: int) -> list[str]:
    notes = []
    if directed:
        notes.append(
            "The graph is directed; direction is ignored except by the acyclic properties."
        )
    if loops:
        exception = " (the acyclic properties still read loops)" if directed else ""
        notes.append(f"{counted(loops, 'loop')} dropped{exception}.")
    if repeats:
        notes.append(f"{counted(repeats, 'repeated or reversed edge')} merged.")
    return notes


def _merged(
    attributes: Attributes,
    places: NDArray[np.integer] | None,
    count: int,
    kind: str,
    notes: list[str],
) -> dict[str, Column]:
    columns = {}
    for name, items in attributes.items():
        columns[name], conflicts = merge(as_column(items), places, count)
        if conflicts:
            notes.append(
                f"{counted(conflicts, kind)} had several values of {quoted(name)}; "
                "the greatest was kept."
            )
    return columns
