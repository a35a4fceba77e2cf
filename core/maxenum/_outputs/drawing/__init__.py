"""A drawing of bounded size: a whole small graph, or the surroundings of a solution."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from maxenum._graphs.model import Graph, Pairs, Value
from maxenum._outputs.drawing import molecule
from maxenum._outputs.drawing.excerpt import excerpt
from maxenum._outputs.drawing.layout import layout
from maxenum._outputs.subgraph import value_at

MOST_EDGES = 3000


class Node(BaseModel, defer_build=True):
    name: int | str
    x: float
    y: float
    element: Value | None = None


class Edge(BaseModel, defer_build=True):
    source: int
    """A position in the drawing's nodes, like `target`."""
    target: int
    value: Value | None = None
    """Of the attribute that was asked for; for a molecule, the bond's order."""
    ring_side: int = 0
    """Where a bond's ring lies: 1 or -1 by the sign of the cross product, 0 without a ring."""


class Drawing(BaseModel, defer_build=True):
    """Centred on the origin. The unit is a bond's length, or the least gap between two nodes."""

    style: Literal["network", "molecule"]
    directed: bool
    nodes: list[Node]
    edges: list[Edge]
    total_nodes: int
    hidden_edges: int
    """Edges between drawn nodes that were too many to draw."""
    whole: bool
    """Nothing is left out, so the drawing serves for every solution."""


def draw(graph: Graph, focus: Sequence[int], edge_attribute: str | None = None) -> Drawing:
    """Draw the nodes numbered `focus`, with as much around them as stays legible."""
    nodes = excerpt(graph, focus)
    position = np.full(len(graph.names), -1, np.int32)
    position[nodes] = np.arange(len(nodes))
    all_nodes = len(nodes) == len(graph.names)
    if all_nodes and molecule.can_depict(graph):
        return _molecule(graph)

    points = layout(len(nodes), position[graph.edges[_among(graph.edges, position)]])
    column = graph.edge_attributes.get(edge_attribute or "")
    # Attributes belong to edges, not to arcs.
    directed = graph.arcs is not None and column is None
    pairs = graph.arcs if directed and graph.arcs is not None else graph.edges
    inside = _among(pairs, position)
    ends_in_focus = np.isin(pairs[inside], focus).sum(axis=1)
    shown = inside[np.argsort(-ends_in_focus, kind="stable")[:MOST_EDGES]]
    return Drawing(
        style="network",
        directed=directed,
        nodes=[
            Node(name=graph.names[node], x=x, y=y)
            for node, (x, y) in zip(nodes.tolist(), _centred(points), strict=True)
        ],
        edges=[
            Edge(source=source, target=target, value=value_at(column, edge))
            for edge, (source, target) in zip(shown, position[pairs[shown]].tolist(), strict=True)
        ],
        total_nodes=len(graph.names),
        hidden_edges=len(inside) - len(shown),
        whole=all_nodes and len(inside) == len(shown),
    )


def _molecule(graph: Graph) -> Drawing:
    elements, orders = graph.node_attributes.get("element"), graph.edge_attributes.get("order")
    bonds = [(u, v, value_at(orders, bond)) for bond, (u, v) in enumerate(graph.edges.tolist())]
    points, ring_sides = molecule.depict(len(graph.names), bonds)
    return Drawing(
        style="molecule",
        directed=False,
        nodes=[
            Node(name=graph.names[atom], x=x, y=y, element=value_at(elements, atom))
            for atom, (x, y) in enumerate(_centred(points))
        ],
        edges=[
            Edge(source=u, target=v, value=order, ring_side=side)
            for (u, v, order), side in zip(bonds, ring_sides, strict=True)
        ],
        total_nodes=len(graph.names),
        hidden_edges=0,
        whole=True,
    )


def _among(pairs: Pairs, position: NDArray[np.int32]) -> NDArray[np.intp]:
    """The numbers of the pairs that have both ends in the drawing."""
    drawn = position >= 0
    return np.flatnonzero(drawn[pairs[:, 0]] & drawn[pairs[:, 1]])


def _centred(points: NDArray[np.float64]) -> list[list[float]]:
    if len(points):
        points = points - (points.min(axis=0) + points.max(axis=0)) / 2
    return [[round(x, 3), round(y, 3)] for x, y in points.tolist()]
