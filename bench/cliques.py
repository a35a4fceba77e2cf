"""Maximal cliques against igraph, NetworKit and NetworkX, and the peers named below.

The peers `quick-cliques` and `parallel_enum` (the paper's authors) get `{graph}`. So do
`quick-cliques-whole` and `rmce`, which are charged for reading it.
"""

import multiprocessing
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import igraph
import networkit
import networkx as nx
import psutil

import maxenum
from bench.harness import Setup, Table, Timing, agreed_count, measure
from bench.harness.graphs import GENERATED, BenchGraph, choose, load
from bench.harness.plot import plot_times
from bench.harness.searches import auto_over_best, least, mean, speed_up, time_count

COUNTED = [
    "as-caida",
    "wiki-vote",
    "biogrid-yeast",
    "email-euall",
    "soc-epinions",
    "gnp-300-half",
    "moon-moser-45",
]
ITERATED = ["wiki-vote", "biogrid-yeast", "soc-epinions"]
REVERSED = ["wiki-vote", "biogrid-yeast"]
REAL_LOOKING = ["social-8k", "communities-2k"]

read = cache(maxenum.read_graph)


def run(setup: Setup) -> Iterator[Table]:
    graphs = {name: load(setup, name) for name in choose(setup, COUNTED, list(GENERATED))}

    def among(published: Sequence[str]) -> list[BenchGraph]:
        return [graphs[name] for name in choose(setup, published, REAL_LOOKING) if name in graphs]

    yield counting(setup, list(graphs.values()))
    yield from_the_file(setup, list(graphs.values()))
    yield iterating(among(ITERATED))
    yield reverse_search(setup, among(REVERSED))


def time_igraph(graph: BenchGraph) -> Timing:
    """It cannot count. Asked for cliques larger than any, it visits all and stores none."""
    theirs = igraph.Graph(graph.nodes, graph.edges.tolist())
    return measure(lambda: len(theirs.maximal_cliques(min=graph.nodes + 1)))


def time_networkit(graph: BenchGraph) -> Timing:
    """Its search alone: bringing the cliques into Python to count them is not charged."""
    networkit.setNumberOfThreads(1)
    theirs = networkit.Graph(graph.nodes)
    for u, v in graph.edges.tolist():
        theirs.addEdge(u, v)
    searches = []

    def search() -> int:
        searches.append(networkit.clique.MaximalCliques(theirs))
        searches[-1].run()
        return 0

    return Timing(measure(search).seconds, len(searches[-1].getCliques()))


def counting(setup: Setup, graphs: list[BenchGraph]) -> Table:
    programs = ["maxenum", "igraph", "NetworKit", "quick-cliques"]
    table = Table(
        "Counting cliques, CPU seconds",
        *["Graph", "Cliques", *programs, "Libraries / maxenum", "quick-cliques / maxenum"],
    )
    over_igraph, over_libraries, over_quick, over_best, plotted = [], [], [], [], {}
    for graph in graphs:
        ours = time_count(read(graph.path), "clique")
        libraries = time_igraph(graph), time_networkit(graph)
        quick = setup.peer("quick-cliques", graph=graph.path)
        timings = ours, *libraries, quick
        expected = setup.expected(graph.name, "clique", None, 1)
        count = agreed_count(graph.name, ours, libraries[1], quick, expected)
        over_igraph.append(speed_up(ours, libraries[0]))
        over_libraries.append(speed_up(ours, *libraries))
        over_quick.append(speed_up(ours, quick))
        over_best.append(auto_over_best(ours, read(graph.path), "clique"))
        table.add(graph.name, count, *timings, over_libraries[-1], over_quick[-1])
        plotted[graph.name] = dict(zip(programs, timings, strict=True))
    table.at_least("Over igraph, geometric mean", mean(over_igraph), 8)
    table.at_least("Over the faster library, geometric mean", mean(over_libraries), 8)
    table.at_least("Over quick-cliques, geometric mean", mean(over_quick), 4)
    table.at_least("Over any peer on any graph", least(over_libraries + over_quick), 1)
    table.at_most("auto against our best algorithm", max(over_best, default=None), 1.5)
    plot_times(setup, "cliques", "Counting maximal cliques", plotted)
    return table


def from_the_file(setup: Setup, graphs: list[BenchGraph]) -> Table:
    """RMCE counts one clique too many on dense graphs, so its count is not compared."""
    table = Table(
        "From the file to the count, CPU seconds without Python's start",
        *("Graph", "maxenum", "quick-cliques", "RMCE", "Faster peer / maxenum"),
    )
    leads = []
    for graph in graphs:
        ours = measure(partial(maxenum.count, graph.path, "clique"))
        quick, rmce = (setup.peer(one, graph=graph.path) for one in ("quick-cliques-whole", "rmce"))
        agreed_count(graph.name, ours, quick)
        leads.append(speed_up(ours, quick, rmce))
        table.add(graph.name, ours, quick, rmce, leads[-1])
    table.at_least("Geometric mean", mean(leads), 6)
    table.at_least("Least", least(leads), 1.5)
    return table


def iterate(graph: BenchGraph, algorithm: str = "auto") -> Timing:
    ours = read(graph.path)
    return measure(lambda: sum(1 for _ in maxenum.maximal(ours, "clique", algorithm=algorithm)))


def memory_growth_mb(path: Path) -> float:
    """How far the resident memory rises after the first clique."""
    process = psutil.Process()
    sizes = [
        process.memory_info().rss
        for index, _ in enumerate(maxenum.maximal(read(path), "clique"))
        if index % 5000 == 0
    ]
    return (max(sizes) - sizes[0]) / 1e6


def time_lists(graph: BenchGraph) -> tuple[Timing, Timing]:
    ours, theirs = read(graph.path), igraph.Graph(graph.nodes, graph.edges.tolist())
    return (
        measure(lambda: len(list(maxenum.maximal(ours, "clique")))),
        measure(lambda: len(theirs.maximal_cliques())),
    )


def iterating(graphs: list[BenchGraph]) -> Table:
    table = Table(
        "Cliques as Python objects, CPU seconds",
        *["Graph", "Our list", "igraph's list", "igraph / maxenum", "Iterating", "Its growth, MB"],
    )
    ratios, growths = [], []
    # A fresh process has no freed memory in which growth could hide.
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, fresh, max_tasks_per_child=1) as pool:
        for graph in graphs:
            ours, theirs = time_lists(graph)
            agreed_count(graph.name, ours, theirs)
            ratios.append(speed_up(ours, theirs))
            growths.append(pool.submit(memory_growth_mb, graph.path).result())
            table.add(graph.name, ours, theirs, ratios[-1], iterate(graph), growths[-1])
    table.at_least("Over igraph on any graph", least(ratios), 1)
    table.at_most("Memory growth, MB", max(growths, default=None), 10)
    return table


def time_networkx(graph: BenchGraph) -> Timing:
    theirs: nx.Graph[int] = nx.Graph(graph.edges.tolist())
    return measure(lambda: sum(1 for _ in nx.find_cliques(theirs)))


def reverse_search(setup: Setup, graphs: list[BenchGraph]) -> Table:
    table = Table(
        "Cliques by reverse search, CPU seconds",
        *["Graph", "Count", "Authors' C++", "Authors / maxenum"],
        *["Iterate", "NetworkX", "NetworkX / maxenum"],
    )
    over_authors, over_networkx = [], []
    for graph in graphs:
        counted = time_count(read(graph.path), "clique", algorithm="reverse")
        authors = setup.peer("parallel_enum", graph=graph.path)
        iterated, networkx = iterate(graph, "reverse"), time_networkx(graph)
        agreed_count(graph.name, counted, authors, iterated, networkx)
        over_authors.append(speed_up(counted, authors))
        over_networkx.append(speed_up(iterated, networkx))
        table.add(
            graph.name, counted, authors, over_authors[-1], iterated, networkx, over_networkx[-1]
        )
    table.at_least("Over the authors' C++ on any graph", least(over_authors), 3)
    table.at_least("Over networkx.find_cliques on any graph", least(over_networkx), 1)
    return table
