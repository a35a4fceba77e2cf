"""Inputs on which a careless branching search would take hours or gigabytes."""

import csv

import numpy as np
import pytest

import maxenum
from maxenum._graphs.model import Graph
from tests.shared_data import shared_file


def graph_of(nodes, *edge_arrays):
    edges = np.concatenate([np.column_stack(np.broadcast_arrays(*ends)) for ends in edge_arrays])
    return Graph(range(nodes), edges[np.lexsort(edges.T[::-1])].astype(np.uint32))


def test_a_clique_of_thousands_of_nodes():
    size = 2000
    graph = graph_of(size + 1, np.triu_indices(size, 1), (np.arange(3), size))
    expected = [[0, 1, 2, size], list(range(size))]
    assert list(maxenum.maximal(graph, "clique")) == expected
    assert list(maxenum.maximal(graph, "k_plex", k=2, min_size=10)) == expected[1:]


def test_a_hub_of_a_hundred_thousand_blades():
    """Each blade is a 4-clique with the hub, so every node is at distance 2 from every other."""
    blades = 100_000
    first = 3 * np.arange(blades) + 1
    spokes = (0, np.arange(1, 3 * blades + 1))
    graph = graph_of(
        3 * blades + 1, spokes, (first, first + 1), (first, first + 2), (first + 1, first + 2)
    )
    assert maxenum.count(graph, "clique") == blades
    assert maxenum.count(graph, "clique", contains_any=[0]) == blades
    assert maxenum.count(graph, "k_plex", k=2, min_size=4) == blades


def test_an_astronomical_search_starts_at_once():
    first = 3 * np.arange(200)
    graph = graph_of(600, (first, first + 1), (first, first + 2), (first + 1, first + 2))
    search = maxenum.maximal(graph, "independent_set", limit=500)
    found = list(search)
    found += maxenum.maximal(graph, "independent_set", limit=500, checkpoint=search.checkpoint())
    assert len(set(map(tuple, found))) == 1000
    assert all([node // 3 for node in one] == list(range(200)) for one in found)


@pytest.mark.parametrize("name", ["jazz", "as-caida", "wiki-vote", "biogrid-yeast", "gnp-300-half"])
def test_published_counts(name):
    graph = maxenum.read_graph(shared_file(f"data/bench/{name}.txt.gz"))
    table = shared_file("data/bench/expected.tsv").read_text().splitlines()
    rows = [row for row in csv.DictReader(table, delimiter="\t") if row["graph"] == name]
    assert rows
    for row in rows:
        params = {"k": int(row["k"])} if row["k"] else {}
        found = maxenum.count(graph, row["property"], min_size=int(row["min_size"]), **params)
        assert found == int(row["solutions"])
