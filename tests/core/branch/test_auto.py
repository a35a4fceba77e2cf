"""Which algorithm `auto` takes, and where `branch` is refused."""

import networkx as nx
import numpy as np
import pytest

import maxenum
from maxenum._graphs.model import Graph

KARATE = nx.karate_club_graph()


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("clique", {}, "branch/1"),
        ("independent_set", {}, "branch/1"),
        ("k_plex", {"k": 1}, "branch/1"),
        ("k_plex", {"k": 2, "min_size": 3}, "branch/1"),
        ("k_plex", {"k": 2, "min_size": 2}, "branch/2"),
        ("k_plex", {"k": 2, "connected": True}, "branch/1"),
        ("k_plex", {"k": 3, "connected": True, "min_size": 5}, "branch/1"),
        ("k_plex", {"k": 3, "connected": True, "min_size": 4}, "branch/2"),
        ("k_plex", {"k": 2, "largest": True}, "branch/1"),
        ("k_plex", {"k": 2, "largest": True, "max_size": 2}, "branch/2"),
    ],
)
def test_the_rule(name, options, expected):
    assert maxenum.maximal(KARATE, name, **options).algorithm == expected


def test_independent_sets_branch_on_small_or_dense_graphs():
    def algorithm(graph):
        return maxenum.maximal(graph, "independent_set").algorithm

    assert algorithm(nx.path_graph(8192)) == "branch/1"
    assert algorithm(nx.path_graph(8193)) == "reverse/1"
    left, right = np.divmod(np.arange(250 * 8000), 8000)
    dense = Graph(range(8250), np.column_stack([left, right + 250]).astype(np.uint32))
    assert algorithm(dense) == "branch/1"


def test_a_refusal_says_what_is_needed():
    with pytest.raises(maxenum.RequestError, match="Use branch/2 or reverse/1"):
        maxenum.maximal(KARATE, "k_plex", k=3, algorithm="branch/1")
    with pytest.raises(maxenum.RequestError, match="more than 8192 nodes"):
        maxenum.maximal(nx.path_graph(9000), "independent_set", algorithm="branch")
