"""`branch` against `reverse` for each property, its rate on a real graph, and hubs."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

import maxenum
from bench.harness import Setup, Table, Timing, agreed_count, measure
from bench.harness.graphs import Edges, choose, load

_TRIANGLE, _PATH = [[0, 1], [1, 2], [0, 2]], [[0, 1], [1, 2]]
# The nodes and edges of a random graph that takes `reverse` a second or two.
_CASES: list[tuple[str, dict[str, Any], int, int]] = [
    ("induced_forest", {}, 31, 125),
    ("induced_forest", {"connected": True}, 28, 100),
    ("induced_bipartite", {}, 32, 125),
    ("induced_bipartite", {"connected": True}, 30, 115),
    ("bounded_degree", {"degree": 2}, 33, 135),
    ("bounded_degree", {"degree": 2, "connected": True}, 29, 120),
    ("induced_path", {}, 28, 115),
    ("biclique", {}, 55, 520),
    ("k_plex", {"k": 3}, 42, 350),
    ("directed_acyclic", {}, 38, 230),
    ("pattern_free", {"patterns": [_TRIANGLE]}, 36, 190),
    ("pattern_free", {"patterns": [_PATH]}, 38, 190),
    ("matching", {}, 21, 75),
    ("spanning_forest", {}, 11, 25),
    ("cut", {}, 12, 27),
    ("acyclic_arcs", {}, 10, 36),
]


def run(setup: Setup) -> Iterator[Table]:
    yield against_reverse()
    yield on_real_graphs(setup)
    yield special_shapes()


def _title(name: str, params: dict[str, Any]) -> str:
    return " ".join([name, *(f"{key}={value}" for key, value in params.items())])


def _counted(graph: maxenum.Graph, name: str, **options: Any) -> Timing:
    return measure(lambda: maxenum.count(graph, name, **options), patience_s=0.2)


def against_reverse() -> Table:
    table = Table("Counting, CPU seconds", "Property", "Solutions", "reverse", "branch", "Ratio")
    ratios = []
    for name, params, nodes, edges in _CASES:
        graph = maxenum.read_graph(nx.gnm_random_graph(nodes, edges, 1, "acyclic" in name))
        slow, fast = (_counted(graph, name, algorithm=a, **params) for a in ("reverse", "branch"))
        ratios.append(slow.seconds / fast.seconds)
        table.add(_title(name, params), agreed_count(name, slow, fast), slow, fast, ratios[-1])
    table.at_least("Geometric mean", statistics.geometric_mean(ratios), 20)
    table.at_least("Least ratio", min(ratios), 2)
    return table


def _within(seconds: float, graph: maxenum.Graph, name: str, **options: Any) -> tuple[int, float]:
    start = time.perf_counter()
    search = maxenum.maximal(graph, name, time_limit_s=seconds, **options)
    return search._count(), time.perf_counter() - start


def _turned(edges: Edges) -> Edges:
    """Each edge in a random direction."""
    return np.random.default_rng(1).permuted(edges, axis=1)


def on_real_graphs(setup: Setup) -> Table:
    small, large = choose(setup, ["jazz", "soc-epinions"], ["gnp-200-half", "social-8k"])
    table = Table(
        f"What `auto` counts: a second on {small}, and seconds to 1,000 on {large}",
        *("Property", "Solutions a second", "The first 1,000", "The same by reverse"),
    )
    graphs = {
        (one, directed): maxenum.read_graph(_turned(load(setup, one).edges), directed=directed)
        for one in (small, large)
        for directed in (False, True)
    }
    rates = []
    for name, params, *_ in _CASES:
        count, seconds = _within(
            0.3, graphs[small, "acyclic" in name], name, limit=10**15, **params
        )
        rates += [count / seconds] * (name != "acyclic_arcs")
        first: list[float | None] = []
        for algorithm in ("auto", "reverse")[: 2 if setup.full else 1]:
            found, took = _within(
                2, graphs[large, "acyclic" in name], name, limit=1000, algorithm=algorithm, **params
            )
            first.append(took if took < 2 or found == 1000 else None)
        table.add(_title(name, params), count / seconds, *[*first, None][:2])
    table.at_least("Least rate, but for acyclic_arcs", min(rates), 100_000)
    return table


def special_shapes() -> Table:
    table = Table(
        "Hubs and largest matchings, CPU seconds", "Search", "Solutions", "auto", "reverse"
    )
    star = maxenum.read_graph(nx.star_graph(30_000))
    on_star: dict[str, dict[str, Any]] = {
        "matching": {},
        "biclique": {},
        "induced_path": {"limit": 100},
        "bounded_degree": {"degree": 2, "connected": True, "limit": 100},
    }
    slowest = 0.0
    for name, options in on_star.items():
        auto, slow = (_counted(star, name, algorithm=a, **options) for a in ("auto", "reverse"))
        table.add(
            f"{name} of a star with 30,000 leaves", agreed_count(name, auto, slow), auto, slow
        )
        slowest = max(slowest, auto.seconds, slow.seconds)
    tilings = _counted(maxenum.read_graph(nx.grid_2d_graph(8, 8)), "matching", largest=True)
    table.add(
        "Domino tilings of a chessboard",
        agreed_count("tilings", tilings, 12_988_816),
        tilings,
        None,
    )
    table.at_most("Slowest on the star", slowest, 1)
    return table
