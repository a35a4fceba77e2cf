"""Which nodes to draw."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Graph

MOST_NODES = 200
NEIGHBOURS = 40
RINGS = 3


def excerpt(graph: Graph, focus: Sequence[int]) -> NDArray[np.intp]:
    """All nodes of a small graph. Otherwise `focus`, and the nodes most tied to it.

    Without a focus, the excerpt grows from the node of the highest degree.
    """
    count = len(graph.names)
    if count <= MOST_NODES:
        return np.arange(count)
    first, second = graph.edges[:, 0], graph.edges[:, 1]
    chosen = np.zeros(count, np.bool_)
    if focus:
        chosen[focus[:MOST_NODES]] = True
    else:
        degrees = np.zeros(count, np.int64)
        np.add.at(degrees, graph.edges, 1)
        chosen[degrees.argmax()] = True

    room = min(NEIGHBOURS, MOST_NODES - int(chosen.sum()))
    for _ in range(RINGS):
        if room == 0:
            break
        reached = np.concatenate([second[chosen[first]], first[chosen[second]]])
        neighbours, ties = np.unique(reached[~chosen[reached]], return_counts=True)
        closest = neighbours[np.argsort(-ties, kind="stable")[:room]]
        chosen[closest] = True
        room -= len(closest)
    return np.flatnonzero(chosen)
