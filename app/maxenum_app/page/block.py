"""The part of a two-sided graph's matrix that shows one biclique."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from maxenum import Graph

_MOST_CHOSEN = 30
_MOST_OTHERS = 6


class Side(BaseModel):
    names: list[int | str]
    chosen: int
    """How many of the first names are the solution's."""


class Block(BaseModel):
    rows: Side
    columns: Side
    cells: list[list[bool]]


def block(graph: Graph, sides: NDArray[np.bool_], nodes: Sequence[int]) -> Block:
    """The solution's nodes come first, and then those with most edges into it."""
    chosen = np.zeros(len(graph.names), bool)
    chosen[list(nodes)] = True
    links = np.bincount(graph.edges[chosen[graph.edges[:, ::-1]]], minlength=len(chosen))
    place = np.full(len(chosen), -1)

    def side(members: NDArray[np.bool_]) -> Side:
        own = np.flatnonzero(members & chosen)[:_MOST_CHOSEN]
        near = np.flatnonzero(members & ~chosen & (links > 0))
        shown = [*own, *near[np.argsort(-links[near], kind="stable")[:_MOST_OTHERS]]]
        place[shown] = np.arange(len(shown))
        return Side(names=[graph.names[node] for node in shown], chosen=len(own))

    rows, columns = side(~sides), side(sides)
    edges = graph.edges[(place[graph.edges] >= 0).all(axis=1)]
    left_first = place[np.where(sides[edges[:, :1]], edges[:, ::-1], edges)]
    cells = np.zeros((len(rows.names), len(columns.names)), bool)
    cells[left_first[:, 0], left_first[:, 1]] = True
    return Block(rows=rows, columns=columns, cells=cells.tolist())
