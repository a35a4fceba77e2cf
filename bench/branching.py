"""The branching search by itself: growth with the graph, instruction sets, independent sets."""

import json
from collections.abc import Iterator
from functools import partial

import maxenum
from bench.harness import Setup, Table, agreed_count, measure
from bench.harness.graphs import Edges, communities, from_edges, gnp, load
from bench.harness.searches import time_count
from maxenum import _kernel


def run(setup: Setup) -> Iterator[Table]:
    yield growth(setup)
    yield instruction_sets(setup)
    yield independent_sets(setup)


def read(setup: Setup, edges: Edges) -> maxenum.Graph:
    return maxenum.read_graph(from_edges(setup, "generated", edges).path)


def growth(setup: Setup) -> Table:
    table = Table(
        "Ten times the graph, of the same kind, CPU seconds",
        *["Nodes", "Edges", "Cliques", "First", "All", "2-plexes of 7 or more", "All"],
        "Checkpoint, bytes",
    )
    for nodes in [20_000, 200_000, 2_000_000][: 3 if setup.full else 2]:
        graph = read(setup, communities(nodes, nodes // 6, 12, 0.7))
        first = time_count(graph, "clique", limit=1)
        cliques = time_count(graph, "clique")
        plexes = time_count(graph, "k_plex", k=2, min_size=7)
        halfway = maxenum.maximal(graph, "clique", skip=cliques.count // 2)
        next(halfway)
        saved = len(json.dumps(halfway.checkpoint()))
        size = len(graph.names), len(graph.edges)
        table.add(*size, cliques.count, first, cliques, plexes.count, plexes, saved)
    return table


def instruction_sets(setup: Setup) -> Table:
    names = _kernel.instruction_sets()
    table = Table("Instruction sets, CPU seconds", "Search", *names)
    graph = maxenum.read_graph(load(setup, "communities-2k").path)
    searches = {
        "Cliques of communities-2k": partial(maxenum.count, graph, "clique"),
        "Its 2-plexes of 15 or more": partial(maxenum.count, graph, "k_plex", k=2, min_size=15),
    }
    for row, search in searches.items():
        timings = []
        for name in names:
            _kernel.use_instruction_set(name)
            timings.append(measure(search))
        _kernel.use_instruction_set(names[0])
        agreed_count(row, *timings)
        table.add(row, *timings)
    return table


def independent_sets(setup: Setup) -> Table:
    table = Table(
        "Counting the first 20,000 independent sets of random graphs, CPU seconds",
        *["Nodes", "Density", "auto takes", "branch", "reverse"],
    )
    over_best = []
    for nodes, density in [(100, 0.1), (500, 0.5), (500, 0.01), (2000, 0.002)]:
        graph = read(setup, gnp(nodes, density))
        timings = {
            algorithm: time_count(graph, "independent_set", algorithm=algorithm, limit=20_000)
            for algorithm in ("branch", "reverse")
        }
        agreed_count("independent sets", *timings.values())
        taken = maxenum.maximal(graph, "independent_set").algorithm.partition("/")[0]
        over_best.append(timings[taken].seconds / min(one.seconds for one in timings.values()))
        table.add(nodes, f"{density:g}", taken, *timings.values())
    table.at_most("auto against our best algorithm", max(over_best), 1.5)
    return table
