"""What `top` and `memberships` cost beside a count, and the largest cliques and matchings.

The peer `glasgow` gets {graph}, a DIMACS file, and prints the size of a largest clique.
"""

import gzip
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import maxenum
from bench.harness import Setup, Table, agreed_count, measure
from bench.harness.graphs import choose, gnp, load
from bench.harness.searches import least, mean, speed_up, time_count


def run(setup: Setup) -> Iterator[Table]:
    yield beside_a_count(setup)
    yield largest_cliques(setup)
    yield tilings()


def best_size(graph: maxenum.Graph, property: str, **options: Any) -> int:
    return len(next(maxenum.maximal(graph, property, **options)))


def tallied(graph: maxenum.Graph, property: str, **options: Any) -> int:
    return len(maxenum.memberships(graph, property, **options))


def beside_a_count(setup: Setup) -> Table:
    table = Table(
        "Time as a multiple of a plain count's",
        *("Graph", "Property", "Count, s", "top 100", "top 100 by weight", "memberships"),
    )
    names = choose(setup, ["wiki-vote", "soc-epinions", "gnp-300-half"], ["social-8k"])
    cases: list[tuple[str, Any, str, dict[str, Any]]] = [
        (name, load(setup, name).edges, "clique", {}) for name in names
    ]
    cases += [
        ("G(60, 0.5)", gnp(60, 0.5), "k_plex", {"k": 3, "min_size": 8}),
        ("G(40, 0.3)", gnp(40, 0.3), "induced_forest", {}),
        (
            "300 × 30, dense",
            np.argwhere(np.random.default_rng(1).random((300, 30)) < 0.5) + np.array([30, 0]),
            "biclique",
            {},
        ),
    ]
    tops, tallies = [], []
    for name, edges, property, options in cases:
        weights = np.random.default_rng(1).random(len(edges))
        rows = [(u, v, {"weight": w}) for (u, v), w in zip(edges.tolist(), weights, strict=True)]
        graph = maxenum.read_graph(nx.Graph(rows))
        plain = time_count(graph, property, **options)
        ranked = partial(best_size, graph, property, top=100, **options)
        works = (
            ranked,
            partial(ranked, rank_by="edge:weight"),
            partial(tallied, graph, property, **options),
        )
        ratios = [measure(work).seconds / plain.seconds for work in works]
        table.add(name, property, plain, *ratios)
        tops += ratios[:2]
        tallies.append(ratios[2])
    table.at_most("top, worst", max(tops), 1.3)
    table.at_most("memberships, worst", max(tallies), 2)
    return table


def largest_cliques(setup: Setup) -> Table:
    table = Table("One largest clique, CPU seconds", "Graph", "Size", "maxenum", "Glasgow")
    files = {path.name[:-7]: gzip.decompress(path.read_bytes()) for path in setup.files("*.clq.gz")}
    if not files:
        lines = [f"e {u + 1} {v + 1}\n" for u, v in gnp(200, 0.8).tolist()]
        files["G(200, 0.8)"] = "".join([f"p edge 200 {len(lines)}\n", *lines]).encode()
    leads, path = [], setup.scratch / "graph.clq"
    for name, text in files.items():
        path.write_bytes(text)
        ours = measure(lambda: best_size(maxenum.read_graph(path), "clique", top=1))
        theirs = setup.peer("glasgow", graph=path)
        table.add(name, agreed_count(name, ours, theirs), ours, theirs)
        leads.append(speed_up(ours, theirs))
    table.at_least("Glasgow / maxenum, geometric mean", mean(leads), 1)
    table.at_least("Glasgow / maxenum, least", least(leads), 1 / 3)
    return table


def tilings() -> Table:
    table = Table("Largest matchings, CPU seconds", "Graph", "Matchings", "maxenum")
    timing = time_count(maxenum.read_graph(nx.grid_2d_graph(8, 8)), "matching", largest=True)
    table.add("8 × 8 grid", agreed_count("tilings", timing, 12_988_816), timing)
    return table
