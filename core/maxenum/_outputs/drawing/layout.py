"""Coordinates for a small graph, always the same for the same graph.

Each component is laid out by stress majorization (Gansner, Koren and North, 2004), and the
components are packed in rows. NetworkX has this only with SciPy, and packs no components.
"""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

EDGE_LENGTH = 2.2
"""In units of the least gap between two nodes."""
COMPONENT_GAP = 1.8
ASPECT = 1.7
STEPS = 80


def layout(count: int, edges: NDArray[np.int32]) -> Points:
    import networkx as nx

    graph = nx.empty_graph(count)
    graph.add_edges_from(edges.tolist())
    hops = nx.floyd_warshall_numpy(graph)
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    shapes = [_shape(EDGE_LENGTH * hops[np.ix_(nodes, nodes)]) for nodes in components]
    points = np.zeros((count, 2))
    for nodes, placed in zip(components, _packed(shapes), strict=True):
        points[nodes] = placed
    return points


def _shape(distances: Points) -> Points:
    if len(distances) == 1:
        return np.zeros((1, 2))
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    solver = np.linalg.pinv(_laplacian(weights), hermitian=True)
    points = _classical_scaling(distances)
    for _ in range(STEPS):
        points = solver @ (_laplacian(weights * distances / _gaps(points)) @ points)
    for _ in range(STEPS):
        crowding = np.maximum(0, 1 / _gaps(points) - 1)
        points += 0.4 * _laplacian(crowding) @ points
    return points


def _classical_scaling(distances: Points) -> Points:
    """A first guess with its long side along x, shaken so that twin nodes can part."""
    centring = np.eye(len(distances)) - 1 / len(distances)
    values, vectors = np.linalg.eigh(-centring @ distances**2 @ centring / 2)
    guess = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    return np.asarray(guess + np.random.default_rng(0).normal(0, 0.05, guess.shape))


def _gaps(points: Points) -> Points:
    """The distance between each two points, and 1 from a point to itself."""
    x, y = points.T
    squares = (x[:, None] - x) ** 2 + (y[:, None] - y) ** 2
    return np.asarray(np.sqrt(squares + np.eye(len(points)) + 1e-12))


def _laplacian(weights: Points) -> Points:
    return np.asarray(np.diag(weights.sum(axis=1)) - weights)


def _packed(shapes: list[Points]) -> list[Points]:
    sizes = [np.ptp(shape, axis=0) + COMPONENT_GAP for shape in shapes]
    row_width = np.sqrt(ASPECT * sum(width * height for width, height in sizes))
    placed = []
    left = top = row_height = 0.0
    for shape, (width, height) in zip(shapes, sizes, strict=True):
        if left > 0 and left + width / 2 > row_width:
            left, top, row_height = 0.0, top + row_height, 0.0
        placed.append(shape - shape.min(axis=0) + (left, top))
        left, row_height = left + width, max(row_height, height)
    return placed
