"""`branch` against `reverse`, on graphs too large for brute force and of every width of set."""

import random
from collections import Counter

import networkx as nx
import pytest

import maxenum
from maxenum._engine import START, Budget
from tests.core.reverse.cases import OVER_EDGES, PROPERTIES, drain, plan_for, solutions_of
from tests.oracle import maximal_subsets, multiset

BRANCHING = [case for case in PROPERTIES if case[0] != "chordal_subgraph"] + [("acyclic_arcs", {})]
each = pytest.mark.parametrize(("name", "params"), BRANCHING, ids=str)


def listed(graph, name, **options):
    return Counter(map(frozenset, maxenum.maximal(graph, name, **options)))


def sample(name, seed):
    directed = "acyclic" in name
    if name in (*OVER_EDGES, "acyclic_arcs"):
        return nx.gnm_random_graph(8, 13 + 4 * directed, seed, directed)
    return nx.gnp_random_graph(14, 0.2 + seed % 3 * 0.2, seed, directed)


@each
@pytest.mark.parametrize("nodes", [63, 64, 65, 256, 257])
def test_branch_equals_reverse(name, params, nodes):
    graph = sample(name, nodes)
    lonely = name in ("clique", "k_plex") or "nodes" in str(params)
    wide = nodes if not lonely or params.get("connected") else 18
    if name == "acyclic_arcs":
        nx.add_path(graph, range(100, 100 + nodes - graph.number_of_edges() + 1))
    graph.add_nodes_from(range(wide))
    expected = listed(graph, name, algorithm="reverse", **params)
    for order in ("branch/1", "branch/2") if name == "biclique" else ("branch",):
        if order != "branch/2" or nx.is_bipartite(graph):
            assert listed(graph, name, algorithm=order, **params) == expected


@each
def test_splits_keep_the_order(name, params):
    plan, chance = plan_for(sample(name, 1), name, params, algorithm="branch"), random.Random(1)
    found, ranges = [], [START]
    while ranges:
        walk = plan.walk(ranges.pop())
        found += solutions_of(walk.advance(Budget(steps=chance.randint(1, 40))))
        far = walk.split()
        ranges += filter(None, [far, walk.cursor()])
    assert found == drain(plan.walk(START))


def test_small_plexes_in_a_large_graph():
    graph = nx.gnm_random_graph(260, 700, seed=1)
    options = {"k": 2, "limit": 10**6}
    assert listed(graph, "k_plex", algorithm="branch/2", min_size=3, **options) == listed(
        graph, "k_plex", algorithm="branch/1", min_size=3, **options
    )


@pytest.mark.parametrize("algorithm", ["branch", "reverse", "reverse_basic"])
@pytest.mark.parametrize("seed", range(8))
def test_acyclic_arcs_equal_brute_force(algorithm, seed):
    graph = nx.gnm_random_graph(5, 8, seed, directed=True)
    graph.add_edge(seed % 5, seed % 3)
    expected = maximal_subsets(
        graph.edges, lambda a: nx.is_directed_acyclic_graph(nx.DiGraph(list(a)))
    )
    assert listed(graph, "acyclic_arcs", algorithm=algorithm) == Counter(expected)


class AcyclicPlugIn(maxenum.GraphProperty):
    element, directed, kind = "edge", True, "hereditary"

    def is_good(self, chosen):
        return nx.is_directed_acyclic_graph(nx.DiGraph(list(chosen)))


@pytest.mark.parametrize("property", ["acyclic_arcs", AcyclicPlugIn])
def test_feedback_arcs(property):
    found = maxenum.maximal(nx.DiGraph(["ab", "bc", "ca", "cb"]), property, complement=True)
    assert sorted(["".join(arc) for arc in one] for one in found) == [
        ["ab", "cb"],
        ["bc"],
        ["ca", "cb"],
    ]


@pytest.mark.parametrize("seed", range(12))
def test_the_largest_matchings_of_graphs_with_blossoms(seed):
    graph = nx.gnm_random_graph(27, 30 + seed, seed)
    every = listed(graph, "matching")
    most = len(nx.max_weight_matching(graph))
    assert listed(graph, "matching", largest=True) == Counter(s for s in every if len(s) == most)
    assert maxenum.count(graph, "matching", min_size=most - 1) == sum(
        len(s) >= most - 1 for s in every
    )


def test_known_counts():
    assert maxenum.count(nx.path_graph(80), "matching", largest=True) == 1
    assert maxenum.count(nx.grid_2d_graph(6, 6), "matching", largest=True) == 6728
    assert maxenum.count(nx.gnp_random_graph(14, 0.4, seed=3), "cut") == 2761


@pytest.mark.parametrize("algorithm", ["branch/1", "reverse"])
def test_hubs(algorithm):
    star = maxenum.read_graph(nx.star_graph(30_000))
    assert maxenum.count(star, "matching", algorithm=algorithm) == 30_000
    assert maxenum.count(star, "biclique", algorithm=algorithm) == 1
    for name, params in [
        ("induced_path", {}),
        ("bounded_degree", {"degree": 2, "connected": True}),
    ]:
        found = multiset(maxenum.maximal(star, name, limit=100, algorithm=algorithm, **params))
        assert len(found) == 100
        assert all(len(one) == 3 and 0 in one for one in found)


@pytest.mark.parametrize("algorithm", ["branch", "reverse"])
def test_one_long_match_obeys_the_time_limit(algorithm):
    """A graph of eleven parts has very many cliques, and none of twelve nodes."""
    graph, patterns = nx.turan_graph(110, 11), [nx.complete_graph(12)]
    search = maxenum.maximal(
        graph, "pattern_free", patterns=patterns, algorithm=algorithm, time_limit_s=0.2
    )
    assert (list(search), search.finished) == ([], False)


def test_traps_are_named_at_once():
    with pytest.warns(UserWarning, match=r"try `min_size` \d+"):
        maxenum.maximal(nx.les_miserables_graph(), "k_plex", k=2)
    with pytest.warns(UserWarning, match="may never come"):
        maxenum.maximal(nx.les_miserables_graph(), "chordal_subgraph")
