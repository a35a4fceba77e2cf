"""Each one-graph property under the reverse search: rate, longest gap and memory."""

import itertools
import math
import multiprocessing
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np
import psutil

import maxenum
from bench.harness import Setup, Table, agreed_count, measure
from maxenum._engine import Budget, Run, parse_request, prepare
from maxenum._graphs.build import build_graph
from maxenum._inputs import as_graph

FIRST = 1000
SECONDS = 2.0
PAUSE_SECONDS = 0.1

Params = dict[str, Any]
CONNECTED = {"connected": True}
PATHS = {"patterns": [[[0, 1], [1, 2]]]}
POLYNOMIAL: list[tuple[str, Params]] = [
    ("clique", {}),
    ("independent_set", {}),
    ("k_plex", {"k": 2}),
    ("k_plex", {"k": 2} | CONNECTED),
    ("k_plex", {"k": 3} | CONNECTED),
    ("bounded_degree", {"degree": 2}),
    ("bounded_degree", {"degree": 2} | CONNECTED),
    ("bounded_degree", {"degree": 3} | CONNECTED),
    ("induced_forest", CONNECTED),
    ("induced_bipartite", CONNECTED),
    ("induced_path", {}),
    ("biclique", {}),
    ("bc_clique", {}),
    ("matching", {}),
    ("spanning_forest", {}),
]
EXPONENTIAL: list[tuple[str, Params]] = [
    ("induced_forest", {}),
    ("induced_bipartite", {}),
    ("directed_acyclic", {}),
    ("pattern_free", PATHS),
    ("pattern_free", PATHS | CONNECTED),
    ("cut", {}),
    ("chordal_subgraph", {}),
]


@dataclass(frozen=True)
class Profile:
    per_second: float
    first_seconds: float | None
    """For the first thousand, or all if there are fewer. None if they did not come in time."""
    longest_gap_ms: float
    megabytes: float


def run(setup: Setup) -> Iterator[Table]:
    jazz = setup.files("jazz.txt*")
    graph = maxenum.read_graph(jazz[0]) if jazz else as_graph(nx.les_miserables_graph())
    yield _profiles("jazz" if jazz else "Les Miserables", _decorated(graph))
    yield _against_networkx()
    for path in setup.files("soc-epinions.txt*"):
        yield _pauses("soc-epinions", _decorated(maxenum.read_graph(path)))


def _decorated(graph: maxenum.Graph) -> maxenum.Graph:
    """With a seeded direction and colour on each edge, for the properties that read those."""
    chance = np.random.default_rng(1)
    arcs = chance.permuted(graph.edges, axis=1)
    colours = chance.choice(["black", "white"], len(arcs)).tolist()
    return build_graph(graph.names, arcs, directed=True, edge_attributes={"color": colours})


def _start(graph: maxenum.Graph, name: str, params: Params) -> Run:
    algorithm = "reverse_basic" if name == "chordal_subgraph" else "reverse"
    request = parse_request({"property": name, "params": params, "algorithm": algorithm})
    return Run(prepare(graph, request))


def _label(name: str, params: Params) -> str:
    shown = {"connected": "connected", "patterns": "no 3-node path"}
    return ", ".join([name, *(shown.get(key, f"{key} {value}") for key, value in params.items())])


def _profile(graph: maxenum.Graph, name: str, params: Params) -> Profile:
    """Takes solutions one at a time to time the gaps, then afresh in bulk for the rate."""
    before = psutil.Process().memory_info().rss
    search, clock = _start(graph, name, params), time.process_time
    stamps = [clock()]
    while len(stamps) <= FIRST and not search.finished and clock() < stamps[0] + 2 * SECONDS:
        if search.advance(Budget(solutions=1)).count:
            stamps.append(clock())
    complete = len(stamps) > FIRST or search.finished
    stamps.append(clock())
    gap = max(later - earlier for earlier, later in itertools.pairwise(stamps))

    search, began = _start(graph, name, params), clock()
    listed = search.advance(Budget(SECONDS / 2), "count").count
    return Profile(
        listed / (clock() - began),
        stamps[-1] - stamps[0] if complete else None,
        1000 * gap,
        (psutil.Process().memory_info().rss - before) / 1e6,
    )


def _profiles(title: str, graph: maxenum.Graph) -> Table:
    columns = ("Solutions/s", "First 1,000, s", "Longest gap, ms", "Memory added, MB")
    table, slowest = Table(f"Reverse search on {title}", "Property", *columns), 0.0
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for row in POLYNOMIAL + EXPONENTIAL:
            got = pool.apply(_profile, (graph, *row))
            table.add(
                _label(*row), got.per_second, got.first_seconds, got.longest_gap_ms, got.megabytes
            )
            if row in POLYNOMIAL:
                slowest = max(slowest, got.first_seconds or math.inf)
    table.at_most("Seconds to the first 1,000 where the delay is polynomial", slowest, 2)
    return table


def _against_networkx() -> Table:
    table = Table("Against NetworkX", "Work", "Solutions", "NetworkX, s", "maxenum, s", "Ratio")
    novel = nx.les_miserables_graph()
    complement = nx.complement(novel)
    theirs = measure(lambda: sum(1 for _ in nx.find_cliques(complement)))
    ours = measure(lambda: sum(1 for _ in maxenum.maximal(novel, "independent_set")))
    count = agreed_count("independent sets", theirs, ours)
    ratio = theirs.seconds / ours.seconds
    table.add("Independent sets of Les Miserables", count, theirs, ours, ratio)
    table.at_least("Independent sets", ratio, 1)

    petersen: Any = nx.petersen_graph()
    theirs = measure(lambda: len(list(nx.SpanningTreeIterator(petersen))))
    ours = measure(lambda: sum(1 for _ in maxenum.maximal(petersen, "spanning_forest")))
    count = agreed_count("spanning trees", theirs, ours)
    ratio = theirs.seconds / ours.seconds
    table.add("Spanning trees of the Petersen graph", count, theirs, ours, ratio)
    table.at_least("Spanning trees", ratio, 100)
    return table


def _pauses(title: str, graph: maxenum.Graph) -> Table:
    """A job can pause between two calls, so the longest call bounds the wait."""
    table = Table(f"Calls of {PAUSE_SECONDS} s on {title}", "Property", "Longest call, s")
    longest_of_all = 0.0
    for name, params in POLYNOMIAL + EXPONENTIAL:
        search, stamps = _start(graph, name, params), [time.process_time()]
        while not search.finished and stamps[-1] < stamps[0] + SECONDS:
            search.advance(Budget(PAUSE_SECONDS), "count")
            search.checkpoint()
            stamps.append(time.process_time())
        longest = max(later - earlier for earlier, later in itertools.pairwise(stamps))
        table.add(_label(name, params), longest)
        longest_of_all = max(longest_of_all, longest)
    table.at_most("Seconds until any property can pause", longest_of_all, 1)
    return table
