"""Cliques into an Arrow table against igraph's list, and the command's files in flat memory."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial

import igraph
from arro3.core import Table as ArrowTable

import maxenum
from bench.harness import Setup, Table, agreed_count, measure
from bench.harness.graphs import BenchGraph, choose, from_edges, load, moon_moser

PUBLISHED = ["as-caida", "wiki-vote", "biogrid-yeast", "email-euall", "gnp-300-half"]
SLOW = ["soc-epinions", "moon-moser-45"]
GENERATED = ["social-8k", "social-100k", "communities-2k", "gnp-200-half", "moon-moser-36"]


def run(setup: Setup) -> Iterator[Table]:
    names = choose(setup, PUBLISHED + SLOW * setup.full, GENERATED)
    yield tables([load(setup, name) for name in names])
    yield files(setup)


def tables(graphs: list[BenchGraph]) -> Table:
    table = Table(
        "All cliques in memory, CPU seconds",
        *("Graph", "Cliques", "Arrow table", "to_pandas", "igraph's list", "igraph / Arrow"),
    )
    ratios = []
    for graph in graphs:
        ours = maxenum.read_graph(graph.path)
        theirs = igraph.Graph(graph.nodes, graph.edges.tolist())
        arrow, pandas = measure(partial(into_arrow, ours)), measure(partial(into_pandas, ours))
        peer = measure(partial(into_list, theirs))
        count = agreed_count(graph.name, arrow, pandas, peer)
        ratios.append(peer.seconds / arrow.seconds)
        table.add(graph.name, count, arrow, pandas, peer, ratios[-1])
    table.at_least("An Arrow table over igraph on any graph", min(ratios), 5)
    return table


def into_arrow(graph: maxenum.Graph) -> int:
    table = ArrowTable.from_arrow(maxenum.maximal(graph, "clique"))
    return int(table["solution"].chunks[-1].to_numpy()[-1]) + 1


def into_pandas(graph: maxenum.Graph) -> int:
    return int(maxenum.maximal(graph, "clique").to_pandas()["solution"].iloc[-1]) + 1


def into_list(graph: igraph.Graph) -> int:
    return len(graph.maximal_cliques())


def files(setup: Setup) -> Table:
    """Each solution has 15 nodes, and so 15 rows in a table."""
    graph, few, many = from_edges(setup, "moon-moser-45", moon_moser(45)), 300_000, 3_000_000
    table = Table(
        "`maxenum run --output-format` on cliques of 15 nodes",
        *("Format", "Cliques a CPU second", f"Peak MB, {few:,}", f"Peak MB, {many:,}"),
    )
    growths = []
    for format in ("ndjson", "csv", "table", "parquet"):
        (short_s, short_mb), (long_s, long_mb) = (write(graph, format, n) for n in (few, many))
        table.add(format, round((many - few) / (long_s - short_s), -4), short_mb, long_mb)
        growths.append(long_mb - short_mb)
    table.at_most("Memory growth for ten times the cliques, MB", max(growths), 20)
    return table


def write(graph: BenchGraph, format: str, limit: int) -> tuple[float, float]:
    """CPU seconds and peak megabytes. A small parent starts it, as a child inherits the peak."""
    options = ["-qp", "clique", "--limit", str(limit), "--output-format", format, "-o", os.devnull]
    command = [sys.executable, "-m", "maxenum_app", "run", str(graph.path), *options]
    watcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        "used = resource.getrusage(resource.RUSAGE_CHILDREN); "
        "print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
    )
    seconds, peak = subprocess.check_output([sys.executable, "-c", watcher, *command]).split()
    return float(seconds), int(peak) / (1e3 if sys.platform == "linux" else 1e6)
