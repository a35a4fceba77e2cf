"""Edge filters. They drop edges and never nodes, and each notes what it dropped."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from maxenum._errors import GraphError, LimitError
from maxenum._graphs.build import build_graph
from maxenum._graphs.model import Column, Value
from maxenum._graphs.wording import counted, listed, quoted, warning
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.values import FLAGS, scalar
from maxenum._inputs.weights import filter_by_weight
from maxenum._kernel import added_by_power


def apply_filters(raw: RawGraph, options: ReadOptions, limits: Limits) -> None:
    if not len(raw.pairs):
        return
    wanted: dict[str, list[str]] = {}
    for condition in options.where or ():
        name, values = _split(condition, raw)
        wanted.setdefault(name, []).append(values)
    for name, alternatives in wanted.items():
        _where(raw, name, alternatives)
    filter_by_weight(raw, options)
    # Both count the rows that passed so far, so neither depends on the other.
    if options.mutual or (options.min_repeats or 1) > 1:
        _by_repeats(raw, bool(options.mutual), options.min_repeats or 1)
    if (options.within or 1) > 1:
        _join_within(raw, options.within or 1, limits)


def _split(condition: str, raw: RawGraph) -> tuple[str, str]:
    name, _, value = condition.partition("=")
    folded = {known.casefold(): known for known in raw.edge_attributes}
    found = name if name in raw.edge_attributes else folded.get(name.strip().casefold())
    if found is None:
        raise GraphError(
            f"There is no edge attribute {quoted(name)}. "
            f"Set where to one of: {listed(list(raw.edge_attributes))}."
        )
    return found, value.strip()


def _where(raw: RawGraph, name: str, alternatives: Sequence[str]) -> None:
    column: Column = raw.edge_attributes[name]
    numbers, flags = set(map(scalar, alternatives)), {FLAGS.get(a.lower()) for a in alternatives}

    def matches(value: Value) -> bool:
        if isinstance(value, str):
            return value in alternatives
        return value in (flags if isinstance(value, bool) else numbers)

    keep = np.array([*map(matches, column.values), "" in alternatives])[column.codes]
    note = (
        f"{counted(raw.keep_edges(keep), 'edge')} dropped where {quoted(name)} is not "
        f"{' or '.join(map(quoted, alternatives))}; all nodes kept."
    )
    if not keep.any():
        note = warning(f"{note} None is left: its values are {listed(column.values)}.")
    raw.notes.append(note)


def _by_repeats(raw: RawGraph, mutual: bool, least: int) -> None:
    first, second = raw.pairs.astype(np.uint64).T
    keys = np.minimum(first, second) << np.uint64(32) | np.maximum(first, second)
    _, pair, repeats = np.unique(keys, return_inverse=True, return_counts=True)
    forward = np.bincount(pair[first < second], minlength=len(repeats))
    backward = np.bincount(pair[first > second], minlength=len(repeats))
    keep: NDArray[np.bool_] = np.ones(len(repeats), bool)
    if mutual:
        keep = (forward > 0) == (backward > 0)  # a loop runs both ways
        if not (raw.oriented or raw.directed or (keep & (forward > 0)).any()):
            raw.notes.append("The graph is undirected, so every edge is mutual.")
            keep[:] = True
        else:
            dropped = counted(int((~keep).sum()), "pair")
            raw.notes.append(f"{dropped} written in only one direction dropped; all nodes kept.")
    if least > 1:
        dropped = counted(int((keep & (repeats < least)).sum()), "pair")
        raw.notes.append(f"{dropped} written fewer than {least:,} times dropped; all nodes kept.")
        keep &= repeats >= least
    raw.keep_edges(keep[pair])


def _join_within(raw: RawGraph, steps: int, limits: Limits) -> None:
    """Steps ignore direction. Among arcs, the added edges run both ways."""
    nodes, ends = np.unique(raw.pairs, return_inverse=True)
    edges = build_graph(range(len(nodes)), ends).edges
    found = added_by_power(len(nodes), edges, steps, max(limits.max_edges - len(edges), 0))
    if found is None:
        raise LimitError(
            f"Joining the nodes within {steps:,} steps gives more than {limits.max_edges:,} edges. "
            "Lower within, filter the edges first, or raise the limit max_edges."
        )
    added = nodes[found].reshape(-1, 2)
    raw.notes.append(f"{counted(len(added), 'edge')} added between nodes within {steps:,} steps.")
    raw.pairs = np.concatenate([raw.pairs, added, *[added[:, ::-1]] * raw.directed])
    for name, column in raw.edge_attributes.items():
        blank = np.full(len(raw.pairs) - len(column.codes), -1, np.int32)
        raw.edge_attributes[name] = Column(np.append(column.codes, blank), column.values)
