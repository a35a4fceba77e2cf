"""Reading a large edge list, against networkx.read_edgelist. Each read has a process of its own."""

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.harness import Setup, Table, agreed_count

SIZES = (1_000_000, 3_000_000, 10_000_000)
EDGES_PER_NODE = 10
READERS = {
    "maxenum": ("from maxenum import read_graph as read", "len(graph.edges)"),
    "networkx": ("from networkx import read_edgelist as read", "graph.number_of_edges()"),
}
# The process leaves without freeing the graph, which would take NetworkX seconds.
PROGRAM = """
import os, sys, time
from bench.harness.memory import peak_megabytes
{imports}
start = time.process_time()
graph = read(sys.argv[1])
seconds = time.process_time() - start
print(seconds, peak_megabytes(), {edges}, flush=True)
os._exit(0)
"""


@dataclass(frozen=True)
class Reading:
    seconds: float
    peak_mb: float
    edges: int


def write_edges(path: Path, edges: int) -> None:
    """Random pairs in random order, which is the worst for a cache."""
    chance, nodes, step = np.random.default_rng(0), edges // EDGES_PER_NODE, 100_000
    with path.open("w") as file:
        for _ in range(edges // step):
            sources = chance.integers(nodes, size=step)
            targets = (sources + chance.integers(1, nodes, size=step)) % nodes
            ends = np.column_stack([sources, targets]).ravel().tolist()
            file.write("%d %d\n" * step % tuple(ends))


def read(reader: str, path: Path) -> Reading:
    imports, edges = READERS[reader]
    command = [sys.executable, "-c", PROGRAM.format(imports=imports, edges=edges), str(path)]
    seconds, peak_mb, count = subprocess.check_output(command, text=True).split()
    return Reading(float(seconds), float(peak_mb), int(count))


def run(setup: Setup) -> Iterator[Table]:
    table = Table(
        "Reading an edge list (CPU seconds, peak MB of the process)",
        *("Lines", "maxenum s", "ns a line", "maxenum MB", "NetworkX s", "NetworkX MB"),
    )
    path, pace_ns = setup.scratch / "edges.txt", []
    for size in SIZES:
        write_edges(path, size)
        ours = min((read("maxenum", path) for _ in range(2)), key=lambda run: run.seconds)
        pace_ns.append(ours.seconds / size * 1e9)
        theirs = read("networkx", path) if size in (SIZES[0], SIZES[-1]) else None
        agreed_count(f"{size:,} lines", ours.edges, theirs.edges if theirs else None)
        peer = (theirs.seconds, theirs.peak_mb) if theirs else (None, None)
        table.add(size, ours.seconds, pace_ns[-1], ours.peak_mb, *peer)
    assert theirs is not None
    table.at_least("Speed against NetworkX, 10 million lines", theirs.seconds / ours.seconds, 5)
    table.at_most("Memory against NetworkX, 10 million lines", ours.peak_mb / theirs.peak_mb, 0.25)
    table.at_most("Time a line, 10 million against 1 million", pace_ns[-1] / pace_ns[0], 1.5)
    yield table
