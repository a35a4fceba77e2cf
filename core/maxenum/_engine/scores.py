"""`rank_by`: from an attribute to the weights that the kernel sums."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Column, Graph, Pairs, Value
from maxenum._graphs.sequences import Numbers
from maxenum._graphs.wording import listed, quoted
from maxenum._properties.base import Property
from maxenum._properties.ground import Arcs, Edges, Ground, Nodes

Weights = NDArray[np.float64]


def _no_pairs() -> Pairs:
    return np.zeros((0, 2), np.uint32)


@dataclass(frozen=True)
class Terms:
    """The kernel's `Scores::Terms`, which explains the fields."""

    width: int
    weights: Weights
    pairs: Pairs = field(default_factory=_no_pairs)
    pair_weights: Weights = field(default_factory=lambda: np.zeros(0))
    ends: Pairs = field(default_factory=_no_pairs)
    end_weights: Weights = field(default_factory=lambda: np.zeros(0))
    needed: NDArray[np.uint32] = field(default_factory=lambda: np.zeros(0, np.uint32))

    def scores(self) -> _kernel.Scores:
        return _kernel.Scores(**vars(self))

    def fingerprint(self) -> bytes:
        return np.concatenate(self._summands()).astype("<f8").tobytes()

    def total(self) -> float:
        """The score of all the elements together."""
        return math.fsum(np.concatenate(self._summands()).tolist())

    def of_complement(self) -> "Terms":
        """The terms that give a set the total less the score of its complement."""
        touching = np.bincount(self.pairs.ravel(), self.pair_weights.repeat(2), len(self.weights))
        degrees = np.bincount(self.ends.ravel(), minlength=len(self.needed))
        return replace(
            self,
            weights=self.weights + touching,
            pair_weights=-self.pair_weights,
            needed=degrees.astype(np.uint32),
        )

    def _summands(self) -> list[Weights]:
        return [self.weights, self.pair_weights, self.end_weights]


def terms_of(bound: Property, rank_by: str) -> Terms:
    """A solution of pairs is ranked by its part of the first graph."""
    if not hasattr(bound, "graph"):
        raise RequestError("rank_by needs a graph's attributes, so these sets rank by size only.")
    kind, _, attribute = rank_by.partition(":")
    graph, ground, ends = bound.graph, bound.ground, bound.ends
    of_nodes = bound.element not in ("edge", "edge_pair")
    items = len(graph.names) if of_nodes else len(ends)
    width = max(ground.size // max(items, 1), 1)
    # The elements may be only some of the nodes, such as those of one side.
    nodes = ground.nodes(np.arange(0, ground.size, width))[0] if of_nodes else np.unique(ends)

    if kind == "node":
        weights = _weights(graph, kind, attribute, Nodes(graph), nodes)
        if of_nodes:
            return Terms(width, weights)
        by_node = np.zeros(len(graph.names))
        by_node[nodes] = weights
        once = np.ones(len(by_node), np.uint32)
        return Terms(width, np.zeros(items), ends=ends, end_weights=by_node, needed=once)

    links = Arcs(graph) if bound.directed else Edges(graph)
    if not of_nodes:
        return Terms(width, _weights(graph, kind, attribute, links, np.arange(items)))
    places = np.full(len(graph.names), -1, np.int64)
    places[nodes] = np.arange(len(nodes))
    pairs = places.take(ends)
    induced = np.flatnonzero((pairs[:, 0] | pairs[:, 1]) >= 0)
    weights = _weights(graph, kind, attribute, links, induced)
    if not bound.directed:
        return Terms(width, np.zeros(len(nodes)), pairs[induced].astype(np.uint32), weights)
    return _of_induced(width, len(nodes), np.sort(pairs[induced], axis=1), weights)


def _of_induced(width: int, nodes: int, pairs: NDArray[np.int64], weights: Weights) -> Terms:
    """Opposite arcs make one pair, and a loop is a weight on its node."""
    loops = pairs[:, 0] == pairs[:, 1]
    own = np.bincount(pairs[loops, 0], weights[loops], nodes).astype(float)
    codes, places = np.unique(pairs[~loops, 0] * nodes + pairs[~loops, 1], return_inverse=True)
    distinct = np.stack(np.divmod(codes, max(nodes, 1)), axis=1).astype(np.uint32)
    return Terms(width, own, distinct, np.bincount(places, weights[~loops]).astype(float))


def _weights(
    graph: Graph, kind: str, attribute: str, items: Ground, wanted: NDArray[np.integer]
) -> Weights:
    columns = graph.node_attributes if kind == "node" else graph.edge_attributes
    if items.size == 0:
        return np.zeros(0)
    if attribute not in columns:
        there = [f"node:{name}" for name in sorted(graph.node_attributes)]
        there += [f"edge:{name}" for name in sorted(graph.edge_attributes)]
        choices = f"The graph has {listed(there, most=40)}." if there else "The graph has none."
        raise RequestError(
            f"`rank_by` names the {kind} attribute {quoted(attribute)}, which is not there. "
            f"{choices}"
        )
    column = _by_arc(graph, attribute) if isinstance(items, Arcs) else columns[attribute]
    numbers = np.append(_as_numbers(column.values), math.nan)
    codes = column.codes[wanted]
    weights: Weights = numbers[codes]
    if len(bad := np.flatnonzero(~np.isfinite(weights))):
        code = int(codes[bad[0]])
        has = (
            "no value" if code < 0 else f"{quoted(column.values[code])}, which is no finite number"
        )
        raise RequestError(
            f"`rank_by` sums {quoted(attribute)}, but the {kind} "
            f"{items.name(int(wanted[bad[0]]))!r} has {has}. Give every {kind} a number "
            f"({len(bad)} of {len(weights)} lack one)."
        )
    if np.abs(weights / len(weights)).sum() > 1e300 / max(len(weights), 1):
        raise RequestError(f"The values of {quoted(attribute)} are too large to be summed.")
    return weights


def _as_numbers(values: Sequence[Value]) -> Weights:
    if isinstance(values, Numbers):
        return values.array.astype(float)
    if set(map(type, values)) <= {int, float}:
        with suppress(OverflowError):
            return np.array(values, float)
    return np.array(list(map(_as_number, values)))


def _as_number(value: object) -> float:
    try:
        return math.nan if isinstance(value, str) else float(value)  # type: ignore[arg-type]
    except OverflowError:
        return math.inf


def _by_arc(graph: Graph, attribute: str) -> Column:
    """An arc has the value of its edge, and a loop has none."""
    assert graph.arcs is not None
    shift = np.array([2**32, 1], np.uint64)
    wanted = np.sort(graph.arcs, axis=1).astype(np.uint64) @ shift
    places = np.searchsorted(graph.edges.astype(np.uint64) @ shift, wanted)
    column = graph.edge_attributes[attribute]
    codes = np.append(column.codes, np.int32(-1))[places]
    return Column(
        np.where(graph.arcs[:, 0] == graph.arcs[:, 1], np.int32(-1), codes), column.values
    )
