"""How often the progress estimate is shown, and how far off it then is."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

import networkx as nx

from bench.harness import Setup, Table, graphs
from maxenum import read_graph
from maxenum._engine import Budget, Checkpoint, Plan, Run, parse_request, prepare
from maxenum._engine.progress import Estimator
from maxenum._inputs import as_graph

READINGS = 10
SAMPLING_S = 0.15
"""Before each reading, and ten times as much in a search that is too long to run."""


def plan_of(graph: object, property: str, algorithm: str, **request: Any) -> Plan:
    fields = {"property": property, "algorithm": algorithm, **request}
    return prepare(as_graph(graph), parse_request(fields))


def searches(setup: Setup) -> Iterator[tuple[str, Plan, int | None]]:
    """Each with its total where a formula gives it, because it is too long to run."""
    published = ["wiki-vote", "gnp-300-half"]
    for name in graphs.choose(setup, published, ["social-8k", "gnp-200-half"]):
        graph = read_graph(graphs.load(setup, name).path)
        yield f"cliques of {name}", plan_of(graph, "clique", "branch"), None
        if not name.startswith("gnp-300"):
            yield f"cliques of {name}", plan_of(graph, "clique", "reverse"), None
    people = nx.les_miserables_graph()
    yield "independent sets of Les Misérables", plan_of(people, "independent_set", "reverse"), None
    dense = nx.gnp_random_graph(60, 0.5, seed=1)
    plexes = plan_of(dense, "k_plex", "auto", params={"k": 3}, min_size=8)
    yield "3-plexes of G(60, 0.5), 8 nodes or more", plexes, None
    denser = nx.gnp_random_graph(190, 0.72, seed=1)
    yield "cliques of G(190, 0.72)", plan_of(denser, "clique", "branch"), None
    if not setup.full:
        return
    trees = plan_of(nx.complete_graph(11), "spanning_forest", "reverse")
    yield "spanning trees of K11", trees, 11**9
    triangles = nx.disjoint_union_all([nx.complete_graph(3)] * 30)
    for algorithm in ("branch", "reverse"):
        plan = plan_of(triangles, "independent_set", algorithm)
        yield "independent sets of 30 triangles", plan, 3**30


def walk_through(plan: Plan, seconds: float) -> tuple[list[Checkpoint], int]:
    """Checkpoints evenly spread over the time that the search ran, and its count by then."""
    run, checkpoints, deadline = Run(plan), [], time.process_time() + seconds
    while not run.finished and time.process_time() < deadline:
        checkpoints.append(run.checkpoint())
        run.advance(Budget(seconds=0.001), "count")
    spread = [checkpoints[i * len(checkpoints) // READINGS] for i in range(READINGS)]
    return spread, run.checkpoint().emitted


def run(setup: Setup) -> Iterator[Table]:
    table = Table(
        f"The estimated total at {READINGS} points of a search",
        *("Search", "Algorithm", "Solutions", "Shown", "Median error", "Worst factor"),
    )
    everything: list[float] = []
    for name, plan, known in searches(setup):
        checkpoints, counted = walk_through(plan, 0.5 if known else float("inf"))
        total, factors = known or counted, []
        repeats, seconds = (1, 10 * SAMPLING_S) if known else (3, SAMPLING_S)
        for _ in range(repeats):
            estimator = Estimator(plan)
            for checkpoint in checkpoints:
                if progress := estimator.update(checkpoint, seconds):
                    ratio = progress.estimated_total / total
                    factors.append(max(ratio, 1 / ratio))
        table.add(
            name,
            plan.request.algorithm,
            total,
            f"{len(factors) / (repeats * READINGS):.0%}",
            f"{statistics.median(factors) - 1:.0%}" if factors else None,
            max(factors, default=None),
        )
        everything += factors
    within = sum(factor <= 2 for factor in everything) / len(everything)
    table.at_least("Share of the estimates shown that are within a factor of 2", within, 0.95)
    yield table
