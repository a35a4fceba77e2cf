"""--workers N on local cores."""

import json
from collections import Counter

import networkx as nx
import pytest

from maxenum._engine import threads
from tests.cli.command import parse

pytestmark = pytest.mark.parametrize("algorithm", ["reverse", "branch"])


@pytest.fixture(autouse=True)
def short_turns(monkeypatch):
    """So that even a small search is split many times."""
    monkeypatch.setattr(threads, "_FIRST_TURN_S", 0.00005)
    monkeypatch.setattr(threads, "_LONGEST_TURN_S", 0.00005)


@pytest.fixture(scope="module")
def graph():
    return nx.gnp_random_graph(90, 0.5, seed=1)


@pytest.fixture
def search(graph, algorithm, tmp_path):
    nx.write_edgelist(graph, tmp_path / "graph.txt", data=False)
    return ["run", tmp_path / "graph.txt", "-p", "clique", "--algorithm", algorithm]


def counted(solutions):
    return Counter(map(frozenset, solutions))


def test_limits_are_exact_and_any_number_of_workers_carries_on(invoke, graph, search, tmp_path):
    checkpoint, listed = tmp_path / "saved.json", []
    for workers, limit in [(8, 6000), (1, 100), (16, 3), (2, 500)]:
        arguments = ["--checkpoint", checkpoint, "--workers", workers, "--limit", limit]
        part = parse(invoke(*search, *arguments).stdout)
        assert len(part) == limit
        listed += part
        if workers == 8:
            assert len(json.loads(checkpoint.read_text())["cursors"]) > 1
    listed += parse(invoke(*search, "--checkpoint", checkpoint, "--workers", 3).stdout)
    assert counted(listed) == counted(nx.find_cliques(graph))
    assert json.loads(checkpoint.read_text())["sizes"] == Counter(str(len(s)) for s in listed)


def test_largest_waits_for_every_range_of_the_first_pass(invoke, graph, search):
    size = max(map(len, nx.find_cliques(graph)))
    listed = parse(invoke(*search, "--largest", "--workers", 4).stdout)
    assert counted(listed) == counted(c for c in nx.find_cliques(graph) if len(c) == size)
