"""Bicliques against pyfim, and hitting sets.

The peers `lcm`, `adambe` and `shd` are commands. They get {baskets}, a file with one set of numbers
a line, and for bicliques {left} and {right}.
"""

import csv
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import fim
import numpy as np

import maxenum
from bench.harness import Setup, Table, Timing, agreed_count, measure

Row = tuple[str, maxenum.Graph, dict[str, int], int | None]


def run(setup: Setup) -> Iterator[Table]:
    yield bicliques(setup)
    yield hitting_sets(setup)


def _rows(setup: Setup, property: str) -> Iterator[Row]:
    published = [
        (path.parent / row["file"], row)
        for path in setup.files("expected.tsv")
        for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t")
        if row["property"] == property
    ]
    for path, row in published:
        graph = maxenum.read_graph(path, format="baskets" if property == "set_free" else None)
        sides = {name: int(row[name]) for name in ("min_left", "min_right") if row[name]}
        yield path.name.partition(".")[0], graph, sides, int(row["solutions"])
    shapes = (
        [(2000, 30, 0.35), (20_000, 2000, 0.005)] if property == "biclique" else [(60, 40, 0.2)]
    )
    for rows, items, density in [] if published else shapes:
        cells = np.random.default_rng(1).random((rows, items)) < density
        path = _write(setup, [np.flatnonzero(row).tolist() for row in cells if row.any()])
        sides = {"min_left": 1, "min_right": 1} if property == "biclique" else {}
        yield f"random {rows} × {items}", maxenum.read_graph(path, format="baskets"), sides, None


def _sets(graph: maxenum.Graph) -> list[list[int]]:
    assert graph.sides is not None
    right = graph.sides.astype(bool)
    numbers, ends = np.cumsum(right) - 1, graph.edges.ravel()
    sets: dict[int, list[int]] = {}
    for row, item in zip(
        ends[~right[ends]].tolist(), numbers[ends[right[ends]]].tolist(), strict=True
    ):
        sets.setdefault(row, []).append(item)
    return list(sets.values())


def _write(setup: Setup, sets: list[list[int]]) -> Path:
    path = setup.scratch / "baskets.txt"
    path.write_text("".join(" ".join(map(str, one)) + "\n" for one in sets))
    return path


def _closed_sets(search: Any, sets: list[list[int]], left: int, right: int) -> int:
    return int(sum(search(sets, target="c", supp=-left, zmin=right, report="#").values()))


def bicliques(setup: Setup) -> Table:
    """pyfim omits a few sets, so its counts are not compared."""
    table = Table(
        "Counting bicliques, CPU seconds",
        *("Data", "Left, right", "Bicliques", "maxenum", "pyfim", "LCM", "AdaMBE", "To pyfim"),
    )
    to_pyfim, to_fastest = [], []
    for name, graph, sides, expected in _rows(setup, "biclique"):
        left, right, sets = sides["min_left"], sides["min_right"], _sets(graph)
        ours = measure(partial(maxenum.count, graph, "biclique", params=sides), patience_s=0.5)
        searches = [
            partial(_closed_sets, one, sets, left, right) for one in (fim.fpgrowth, fim.eclat)
        ]
        pyfim = min(measure(search, repeats=1).seconds for search in searches)
        given = {"baskets": _write(setup, sets), "left": left, "right": right}
        peers: list[Timing | None] = [setup.peer(peer, **given) for peer in ("lcm", "adambe")]
        to_pyfim.append(pyfim / ours.seconds)
        to_fastest.append(min([pyfim, *(one.seconds for one in peers if one)]) / ours.seconds)
        count = agreed_count(name, ours, expected)
        table.add(name, f"{left}, {right}", count, ours, pyfim, *peers, to_pyfim[-1])
    table.at_least("Geometric mean to pyfim", statistics.geometric_mean(to_pyfim), 2.5)
    table.at_least("Least to pyfim", min(to_pyfim), 1)
    every_peer = {"lcm", "adambe"} <= set(setup.peers)
    table.at_least(
        "Geometric mean to the fastest",
        statistics.geometric_mean(to_fastest) if every_peer else None,
        1.5,
    )
    table.at_least("Least to the fastest", min(to_fastest) if every_peer else None, 0.7)
    return table


def hitting_sets(setup: Setup) -> Table:
    table = Table("Counting minimal hitting sets, CPU seconds", "Data", "Sets", "maxenum", "SHD")
    ratios = []
    for name, graph, _, expected in _rows(setup, "set_free"):
        ours = measure(partial(maxenum.count, graph, "set_free", complement=True), patience_s=0.5)
        theirs = setup.peer("shd", baskets=_write(setup, _sets(graph)))
        ratios += [theirs.seconds / ours.seconds] if theirs else []
        table.add(name, agreed_count(name, ours, theirs, expected), ours, theirs)
    table.at_least(
        "Geometric mean to SHD", statistics.geometric_mean(ratios) if ratios else None, 1
    )
    return table
