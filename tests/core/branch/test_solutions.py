"""`branch` lists what brute force, `reverse` and NetworkX list, on every instruction set."""

import random
from collections import Counter

import networkx as nx
import pytest

import maxenum
from maxenum._engine import Budget, Run
from tests.core.branch.cases import listed, near_clique, plan_for, random_case, random_filters
from tests.oracle import brute_force, filtered, multiset


def counted_sizes(plan):
    run = Run(plan)
    while not run.finished:
        run.advance(Budget(seconds=10), "count")
    return Counter(run.checkpoint().sizes)


def assert_lists(plan, expected):
    assert multiset(listed(plan)) == expected
    assert counted_sizes(plan) == Counter(map(len, expected.elements()))


@pytest.mark.parametrize("block", range(4))
def test_equals_brute_force(block):
    for seed in range(150 * block, 150 * (block + 1)):
        graph, name, params, filters = random_case(seed, 0, 10)
        expected = filtered(brute_force(graph, name, **params), **filters)
        assert_lists(plan_for(graph, name, **params, **filters), expected)


def test_equals_reverse(instruction_set):
    for seed in range(150):
        graph, name, params, filters = random_case(seed, 11, 17)
        expected = multiset(listed(plan_for(graph, name, "reverse", **params, **filters)))
        assert_lists(plan_for(graph, name, **params, **filters), expected)


@pytest.mark.parametrize(
    ("nodes", "density", "side"), [(64, 0.4, 0), (65, 0.5, 0), (140, 0.02, 70)]
)
def test_cliques_and_independent_sets_equal_networkx(instruction_set, nodes, density, side):
    graph = nx.gnp_random_graph(nodes, density, seed=nodes)
    # Joining two sides makes the first levels wide, and keeps the solutions few.
    graph.add_edges_from((u, v) for u in range(side) for v in range(side, nodes) if (u * v) % 11)
    cliques = multiset(nx.find_cliques(graph))
    assert_lists(plan_for(graph, "clique"), cliques)
    for seed in range(4):
        filters = {"min_size": seed + 4, **random_filters(random.Random(seed), list(graph))}
        filters["max_size"] = filters["min_size"] + 1
        expected = filtered(cliques, **filters)
        assert_lists(plan_for(graph, "clique", **filters), expected)
        assert_lists(plan_for(nx.complement(graph), "independent_set", **filters), expected)


@pytest.mark.parametrize("size", [0, 1, 57, 58, 59, 63, 64, 65, 128, 129, 255, 256, 257])
def test_solutions_of_every_width(instruction_set, size):
    everything = [list(range(size))] if size else []
    assert listed(plan_for(nx.complete_graph(size), "clique")) == everything
    assert listed(plan_for(nx.empty_graph(size), "independent_set")) == everything
    assert listed(plan_for(nx.complete_graph(size), "k_plex", k=2, connected=True)) == everything


@pytest.mark.parametrize("nodes", [58, 63, 64, 65, 66, 128, 129, 130, 255, 256, 257, 300])
def test_near_cliques_of_every_width(instruction_set, nodes):
    """The full nodes are in every large solution, so brute force on the flawed ones is enough."""
    graph = near_clique(nodes, 28, seed=nodes)
    core = graph.subgraph(range(nodes))
    full = frozenset(node for node, degree in core.degree if degree == nodes - 1)
    flawed = nx.Graph(core.subgraph(set(core) - full))
    for k in (1, 2, 3):
        expected = Counter(one | full for one in brute_force(flawed, "k_plex", k=k))
        assert_lists(plan_for(graph, "k_plex", k=k, min_size=len(full)), expected)


def test_the_largest_k_plexes_need_no_least_size():
    for seed in range(100):
        graph = nx.gnp_random_graph(9, seed / 100, seed=seed)
        params = {"k": 2 + seed % 3, "connected": seed % 2 == 0}
        expected = filtered(brute_force(graph, "k_plex", **params), largest=True)
        assert_lists(plan_for(graph, "k_plex", "auto", largest=True, **params), expected)


def test_a_connected_2_plex_may_be_a_small_component():
    graph = nx.Graph([(0, 1), (2, 3), (3, 4)])
    graph.add_node(5)
    found = maxenum.maximal(graph, "k_plex", k=2, connected=True, algorithm="branch")
    assert sorted(found) == [[0, 1], [2, 3, 4], [5]]
