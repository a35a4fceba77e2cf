"""The command: how soon it answers on a small file, and what a second core gives."""

import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Setup, Table, Timing, agreed_count, graphs
from maxenum_app.examples import DIRECTORY


def count_cliques(path: Path, *options: str) -> Timing:
    command = [sys.executable, "-m", "maxenum_app", "run", str(path), "-p", "clique", "--count"]
    start = time.perf_counter()
    count = int(subprocess.check_output([*command, "--quiet", *options]))
    return Timing(time.perf_counter() - start, count)


def run(setup: Setup) -> Iterator[Table]:
    table = Table("`maxenum run --count` on cliques, in wall seconds", "Graph", "Options", "Time")
    small = sorted(count_cliques(DIRECTORY / "karate.txt").seconds for _ in range(5))[2]
    table.add("karate", "median of 5", small)
    table.at_most("Seconds to answer on a small file", small, 0.5)

    for algorithm, nodes in (("branch", 170), ("reverse", 120)):
        graph = graphs.from_edges(setup, f"gnp-{nodes}", graphs.gnp(nodes, 0.75))
        timings = {}
        for workers in ("1", "2"):
            options = ("--algorithm", algorithm, "--workers", workers)
            timings[workers] = count_cliques(graph.path, *options)
            table.add(graph.name, " ".join(options), timings[workers])
        agreed_count(graph.name, *timings.values())
        speedup = (timings["1"].seconds - small) / (timings["2"].seconds - small)
        table.at_least(f"Two cores against one, {algorithm}, less the start-up", speedup, 1.8)
    yield table
