"""Seeded random inputs against exhaustive search, for each algorithm and option."""

import random

import networkx as nx
import pytest

import maxenum
from tests.core.pairs import brute_force
from tests.core.pairs.brute_force import filtered, matched_sets, multiset, random_filters

ORACLES = {
    "common_subgraph": brute_force.common_subgraphs,
    "common_edge_subgraph": brute_force.common_edge_subgraphs,
}
ALGORITHMS = {
    "common_subgraph": ["branch", "reverse", "reverse_basic"],
    "common_edge_subgraph": ["branch", "reverse", "reverse_basic"],
}
VARIANTS = [(name, connected) for name in ORACLES for connected in (True, False)]


def random_case(seed, name, connected):
    rng = random.Random(seed)
    most_nodes = 7 if connected and name == "common_subgraph" else 5
    most_edges = 12 if name == "common_subgraph" else 6
    a, b = (
        brute_force.random_labelled(rng, rng.randint(3, most_nodes), rng.randint(2, most_edges))
        for _ in range(2)
    )
    params = {
        "connected": connected,
        "node_label": rng.choice([None, "mark", "kind", ["kind", "mark"]]),
        "edge_label": rng.choice([None, "bond"]),
    }
    return rng, a, b, params


@pytest.mark.parametrize(("name", "connected"), VARIANTS)
def test_mappings_equal_brute_force(name, connected):
    for seed in range(40):
        rng, a, b, params = random_case(seed, name, connected)
        everything = ORACLES[name](a, b, **params)
        for filters in [{}, *(random_filters(rng, everything) for _ in range(3))]:
            for distinct in (False, True):
                options = {**filters, "distinct": distinct}
                expected = multiset(filtered(everything, **options))
                for algorithm in ALGORITHMS[name]:
                    found = maxenum.maximal(
                        a, name, other=b, algorithm=algorithm, **params, **options
                    )
                    assert multiset(found) == expected, (seed, algorithm, options)


def mirrored(mapping):
    def turn(element):
        one, other = element
        if isinstance(other, tuple) and other[0] > other[1]:
            return other[::-1], one[::-1]
        return other, one

    return [turn(element) for element in mapping]


@pytest.mark.parametrize(("name", "connected"), VARIANTS)
def test_swapping_the_graphs_mirrors_the_answer(name, connected):
    for seed in range(100, 130):
        _, a, b, params = random_case(seed, name, connected)
        forth = maxenum.maximal(a, name, other=b, **params)
        back = maxenum.maximal(b, name, other=a, **params)
        assert multiset(forth) == multiset(map(mirrored, back))

        forth = list(maxenum.maximal(a, name, other=b, distinct=True, **params))
        back = list(maxenum.maximal(b, name, other=a, distinct=True, **params))
        assert {matched_sets(one) for one in forth} == {matched_sets(one)[::-1] for one in back}
        assert len(forth) == len(back)


SYMMETRIC = [
    nx.petersen_graph(),
    nx.cycle_graph(8),
    nx.balanced_tree(2, 2),
    nx.disjoint_union(nx.cycle_graph(3), nx.star_graph(3)),
    nx.circular_ladder_graph(3),
]


@pytest.mark.parametrize("name", ORACLES)
def test_distinct_keeps_the_least_mapping_of_symmetric_graphs(name):
    for a, b in zip(SYMMETRIC, [*SYMMETRIC[1:], SYMMETRIC[2]], strict=True):
        for connected in (True, False):
            everything = list(maxenum.maximal(a, name, other=b, connected=connected, limit=8000))
            if len(everything) < 8000:
                found = maxenum.maximal(a, name, other=b, connected=connected, distinct=True)
                assert multiset(found) == multiset(filtered(everything, distinct=True))


def test_bc_cliques_equal_brute_force():
    for seed in range(80):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(0, 10), rng.uniform(0.4, 1), seed=seed)
        share = rng.uniform(0.2, 0.8)
        for *_, attributes in graph.edges(data=True):
            attributes["color"] = "black" if rng.random() < share else "white"
        everything = brute_force.bc_cliques(graph)
        for filters in [{}, *(random_filters(rng, everything) for _ in range(3))]:
            for algorithm in ("reverse", "reverse_basic"):
                found = maxenum.maximal(graph, "bc_clique", algorithm=algorithm, **filters)
                assert multiset(found) == multiset(filtered(everything, **filters)), (seed, filters)
