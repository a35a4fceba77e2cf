"""Edge filters on seeded random tables, against their definitions."""

import io
import random
from collections import Counter

import networkx as nx
import pytest

import maxenum


def table(seed):
    rng = random.Random(seed)
    pairs = [rng.sample("abcdefg", 2) for _ in range(18)]
    return [(u, v, rng.choice([-0.9, -0.2, 0.1, 0.5, 0.8]), rng.choice("xyz")) for u, v in pairs]


def read(rows, **options):
    text = "source,target,weight,kind\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    return maxenum.read_graph(io.BytesIO(text.encode()), **options)


def near(rows, steps):
    return nx.power(nx.Graph([row[:2] for row in rows]), steps).edges


def repeated(rows, times):
    counts = Counter(frozenset(row[:2]) for row in rows)
    return [pair for pair, count in counts.items() if count >= times]


def mutual(rows):
    arcs = {row[:2] for row in rows}
    return [arc for arc in arcs if arc[::-1] in arcs]


FILTERS = [
    ({"max_weight": 0.1}, lambda rows: [row[:2] for row in rows if row[2] <= 0.1]),
    ({"min_weight": 0.8, "absolute": True}, lambda rows: [r[:2] for r in rows if abs(r[2]) >= 0.8]),
    ({"where": ["kind=x", "kind=y"]}, lambda rows: [row[:2] for row in rows if row[3] != "z"]),
    ({"mutual": True}, mutual),
    ({"min_repeats": 2}, lambda rows: repeated(rows, 2)),
    ({"min_weight": 0.5, "within": 2}, lambda rows: near([r for r in rows if r[2] >= 0.5], 2)),
]


@pytest.mark.parametrize(("options", "kept"), FILTERS, ids=[str(one) for one, _ in FILTERS])
def test_a_filter_drops_edges_and_no_node(options, kept):
    for seed in range(20):
        rows = table(seed)
        graph = read(rows, **options)
        edges = {frozenset(graph.names[end] for end in edge) for edge in graph.edges.tolist()}
        assert edges == set(map(frozenset, kept(rows)))
        assert graph.names == sorted({end for row in rows for end in row[:2]})
        assert any("dropped" in note for note in graph.notes)


def test_within_refuses_a_result_past_the_limit():
    with pytest.raises(maxenum.LimitError, match="max_edges"):
        maxenum.read_graph(nx.star_graph(100_000), within=2)
