"""Benchmark graphs: edge lists from the data folder, or seeded generated ones."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bench.harness.setup import Setup

Edges = NDArray[np.int64]


@dataclass(frozen=True)
class BenchGraph:
    """A simple graph on the nodes 0 to `nodes` - 1, each of which has an edge."""

    name: str
    nodes: int
    edges: Edges
    path: Path
    """The same edges as a plain file, one `u v` a line, for readers and peers."""


def social(nodes: int, edges: int, seed: int = 1) -> Edges:
    """A Chung-Lu graph with a power law of degrees: hubs around a dense core."""
    weights = (np.arange(nodes) + 30.0) ** -0.8
    return np.random.default_rng(seed).choice(nodes, (edges, 2), p=weights / weights.sum())


def communities(nodes: int, groups: int, size: int, density: float, seed: int = 1) -> Edges:
    """Overlapping dense groups, like those of collaboration and protein networks."""
    random = np.random.default_rng(seed)
    pairs = np.array(list(itertools.combinations(range(size), 2)))
    members = (random.choice(nodes, size, replace=False) for _ in range(groups))
    return np.concatenate([group[pairs[random.random(len(pairs)) < density]] for group in members])


def gnp(nodes: int, density: float, seed: int = 1) -> Edges:
    return np.array(nx.gnp_random_graph(nodes, density, seed=seed).edges)


def moon_moser(nodes: int) -> Edges:
    """The graph with the most maximal cliques for its size: 3 ** (nodes / 3)."""
    return np.array([(u, v) for u, v in itertools.combinations(range(nodes), 2) if u // 3 < v // 3])


GENERATED: dict[str, Callable[[], Edges]] = {
    "social-8k": lambda: social(8_000, 120_000),
    "social-100k": lambda: social(100_000, 400_000),
    "communities-2k": lambda: communities(2_000, 100, 36, 0.8),
    "gnp-200-half": lambda: gnp(200, 0.5),
    "moon-moser-36": lambda: moon_moser(36),
}


def from_edges(setup: Setup, name: str, ends: Edges) -> BenchGraph:
    """Drop loops and repeats, and close the gaps in the numbering."""
    ends = np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1)
    names, numbers = np.unique(ends, return_inverse=True)
    codes = np.unique(numbers.reshape(-1, 2) @ np.array([len(names), 1]))
    edges = np.column_stack(np.divmod(codes, len(names)))
    path = setup.scratch / f"{name}.txt"
    path.write_text("".join(f"{u} {v}\n" for u, v in edges.tolist()))
    return BenchGraph(name, len(names), edges, path)


def load(setup: Setup, name: str) -> BenchGraph:
    """A generated graph, or the edge list NAME.txt or NAME.txt.gz of the data folder."""
    if name in GENERATED:
        return from_edges(setup, name, GENERATED[name]())
    (path, *_) = setup.files(f"{name}.txt*")
    return from_edges(setup, name, np.loadtxt(path, dtype=np.int64, usecols=(0, 1), ndmin=2))


def choose(setup: Setup, published: Sequence[str], generated: Sequence[str]) -> list[str]:
    """The names to load: `generated` without a data folder, else those of `published` in it.

    Of a folder that holds none of them, every edge list is taken.
    """
    if setup.data is None:
        return list(generated)
    present = [path.name.partition(".txt")[0] for path in setup.files("*.txt*")]
    return [name for name in published if name in present] or present
