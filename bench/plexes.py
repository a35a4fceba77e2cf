"""Maximal k-plexes with a least size.

`--peer PlexEnum=...` and `--peer ListPlex=...` get `{graph}`, `{k}` and `{min_size}`.
"""

from collections.abc import Iterator

import maxenum
from bench.harness import Setup, Table, agreed_count
from bench.harness.graphs import choose, load
from bench.harness.plot import plot_times
from bench.harness.searches import auto_over_best, mean, speed_up, time_count

PEERS = ["PlexEnum", "ListPlex"]
# By graph: k and the least size.
PUBLISHED = {
    "jazz": [(3, 10), (4, 12)],
    "as-caida": [(2, 4), (3, 10)],
    "wiki-vote": [(2, 12), (3, 20)],
    "biogrid-yeast": [(2, 25)],
}
GENERATED = {"social-8k": [(2, 12), (3, 13)], "communities-2k": [(2, 12)]}
OTHERWISE = [(2, 20)]


def run(setup: Setup) -> Iterator[Table]:
    table = Table(
        "Counting k-plexes, CPU seconds",
        *["Graph", "k", "Least size", "k-plexes", "maxenum", *PEERS, "Faster peer / maxenum"],
    )
    ratios, over_best, plotted = [], [], {}
    for name in choose(setup, list(PUBLISHED), list(GENERATED)):
        path = load(setup, name).path
        graph = maxenum.read_graph(path)
        for k, min_size in (PUBLISHED | GENERATED).get(name, OTHERWISE):
            row = f"{name}, k {k}, size {min_size}"
            ours = time_count(graph, "k_plex", k=k, min_size=min_size)
            peers = {peer: setup.peer(peer, graph=path, k=k, min_size=min_size) for peer in PEERS}
            expected = setup.expected(name, "k_plex", k, min_size)
            count = agreed_count(row, ours, *peers.values(), expected)
            ratios.append(speed_up(ours, *peers.values()))
            over_best.append(auto_over_best(ours, graph, "k_plex", k=k, min_size=min_size))
            table.add(name, k, min_size, count, ours, *peers.values(), ratios[-1])
            plotted[row] = {"maxenum": ours, **peers}
    table.at_least("Over the faster peer, geometric mean", mean(ratios), 1.5)
    table.at_most("auto against our best algorithm", max(over_best, default=None), 1.5)
    plot_times(setup, "plexes", "Counting maximal k-plexes", plotted)
    yield table
