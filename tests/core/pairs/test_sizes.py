"""Inputs beyond brute force, at the sizes where the kernel changes its method."""

import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest

from maxenum import RequestError, count, maximal
from tests.core.pairs import brute_force
from tests.core.pairs.brute_force import filtered, multiset, random_filters
from tests.core.pairs.inputs import plan_for

NODES, EDGES = "common_subgraph", "common_edge_subgraph"
ORACLES = {NODES: brute_force.common_subgraphs, EDGES: brute_force.common_edge_subgraphs}


def with_tail(graph, length, names):
    """The graph with a path of unique labels hung on node 0, and its nodes renamed."""
    graph = graph.copy()
    tail = range(100, 100 + length)
    graph.add_nodes_from((node, {"kind": node}) for node in tail)
    nx.add_path(graph, [0, *tail])
    return nx.relabel_nodes(graph, names)


def renamed(mapping, names):
    def element(left, right):
        if not isinstance(left, tuple):
            return names[left], names[right]
        ends = sorted((names[u], names[x]) for u, x in zip(left, right, strict=True))
        return tuple(zip(*ends, strict=True))

    return sorted(element(*pair) for pair in mapping)


@pytest.mark.parametrize("name", ORACLES)
@pytest.mark.parametrize("length", [60, 252, 300])
def test_large_mappings_equal_brute_force(name, length):
    """A tail matches whole or not at all, so brute force on a short one gives the answer."""
    for seed in range(3):
        rng = random.Random(seed * length)
        a, b = (brute_force.random_labelled(rng, 6, 8 if name == NODES else 6, 1) for _ in "ab")
        nodes = [*range(6), *range(100, 100 + length)]
        names = dict(zip(nodes, rng.sample(range(1000), len(nodes)), strict=True))
        tail = [(node, node) for node in nodes[8:]]
        if name == EDGES:
            tail = [((node - 1, node),) * 2 for node in nodes[8:]]
        marker = (101, 101) if name == NODES else ((100, 101),) * 2
        everything = [
            renamed(mapping + tail * (marker in mapping), names)
            for mapping in ORACLES[name](
                with_tail(a, 2, {}), with_tail(b, 2, {}), node_label="kind"
            )
        ]
        a, b = with_tail(a, length, names), with_tail(b, length, names)
        for options in [{}, {"distinct": True}, random_filters(rng, everything)]:
            for algorithm in ("auto", "reverse", "branch")[
                : 3 if name == NODES and len(a) <= 256 else 2
            ]:
                found = maximal(a, name, other=b, node_label="kind", algorithm=algorithm, **options)
                assert multiset(found) == multiset(filtered(everything, **options)), (seed, options)


@pytest.mark.parametrize("size", [1, 63, 64, 65, 255, 256, 257])
def test_large_bc_cliques(size):
    """A black path through a clique, with a rival for each of its two ends."""
    graph = nx.complete_graph(size)
    nx.set_edge_attributes(graph, "white", "color")
    nx.add_path(graph, range(size), color="black")
    ends = [(0, -1), (size - 1, size)] if size > 1 else []
    for end, rival in ends:
        graph.add_edges_from([(rival, node, dict(colour)) for node, colour in graph[end].items()])
    expected = [[*choice, *range(1, size - 1)] for choice in product(*ends)] if ends else [[0]]
    assert multiset(maximal(graph, "bc_clique")) == multiset(expected)


@pytest.mark.parametrize(
    ("nodes", "edges", "labels"), [(30, 45, 3), (64, 110, 7), (65, 90, 6), (200, 400, 24)]
)
def test_branch_equals_reverse(nodes, edges, labels):
    for seed in range(3):
        rng = random.Random(seed)
        a, b = (brute_force.random_labelled(rng, nodes, edges, labels) for _ in "ab")
        options = {"other": b, "node_label": "kind", "edge_label": "bond" if seed else None}
        everything = list(maximal(a, NODES, algorithm="reverse", **options))
        for filters in [{}, {"largest": True}, random_filters(rng, everything)]:
            found = maximal(a, NODES, algorithm="branch", **options, **filters)
            assert multiset(found) == multiset(filtered(everything, **filters))


def test_paths_match_at_every_offset():
    a, b = nx.path_graph(40), nx.path_graph(70)
    for algorithm in ("branch", "reverse"):
        sizes = Counter(map(len, maximal(a, NODES, other=b, algorithm=algorithm)))
        assert sizes == {40: 62, **dict.fromkeys(range(2, 40), 4)}


def test_auto_follows_its_rule():
    def chosen(nodes, edges, labels, **params):
        graph = brute_force.random_labelled(random.Random(0), nodes, edges, labels)
        return plan_for(graph, NODES, graph, params={"node_label": "kind", **params}).algorithm

    assert chosen(64, 128, 20) == "branch/1"
    assert chosen(256, 300, 3) == "branch/1"
    assert chosen(256, 512, 20) == "reverse/1"
    assert chosen(256, 512, 20, connected=False) == "branch/1"
    assert chosen(256, 5000, 20) == "branch/1"
    assert chosen(257, 300, 3) == "reverse/1"
    with pytest.raises(RequestError, match="more than 256 nodes"):
        count(nx.path_graph(257), NODES, other=nx.path_graph(2), algorithm="branch")


@pytest.mark.parametrize("name", ORACLES)
@pytest.mark.parametrize("shape", ["random", "star"])
def test_a_product_too_large_to_build(name, shape):
    rng = random.Random(0)
    a, b = (brute_force.random_labelled(rng, 10_000, 20_000, 4) for _ in "ab")
    if shape == "star":
        a = b = nx.star_graph(3000)
    (mapping,) = maximal(
        a, name, other=b, node_label="kind" if shape == "random" else None, limit=1
    )
    pairs = (
        mapping if name == NODES else [pair for both in mapping for pair in zip(*both, strict=True)]
    )
    images = dict(pairs)
    assert len(set(pairs)) == len(images) == len(set(images.values())) > 1000
    matched = a.subgraph(images) if name == NODES else nx.Graph(edge for edge, _ in mapping)
    assert nx.is_connected(matched)
    assert all(b.has_edge(images[u], images[v]) for u, v in matched.edges)
    if name == NODES:
        assert b.subgraph(images.values()).number_of_edges() == matched.number_of_edges()


@pytest.mark.parametrize("name", ORACLES)
def test_many_large_mappings_equal_those_with_a_short_tail(name):
    """The large mappings are found without masks, and the small ones with them."""
    for seed in (1, 2):
        rng = random.Random(seed)
        a, b = (brute_force.random_labelled(rng, 9, 11, 1) for _ in "ab")
        short = [with_tail(graph, 2, {}) for graph in (a, b)]
        marker = (101, 101) if name == NODES else ((100, 101),) * 2
        expected = list(
            maximal(short[0], name, other=short[1], node_label="kind", contains_all=[marker])
        )
        nodes = [*range(9), *range(100, 360)]
        order = rng.sample(range(100), 9) + rng.sample(range(seed % 2 * 50 + 100, 500), 260)
        names = dict(zip(nodes, order if seed < 2 else rng.sample(order, len(order)), strict=True))
        tail = [(node, node) if name == NODES else ((node - 1, node),) * 2 for node in nodes[11:]]
        a, b = with_tail(a, 260, names), with_tail(b, 260, names)
        found = maximal(a, name, other=b, node_label="kind", min_size=260)
        assert multiset(found) == multiset(renamed(mapping + tail, names) for mapping in expected)


@pytest.mark.parametrize("name", ["common_subgraph", "common_edge_subgraph"])
def test_a_large_star_matches_itself_and_stops_at_the_time_limit(name):
    star = nx.star_graph(100_000)
    search = maximal(star, name, other=star, time_limit_s=0.2)
    assert all(len(one) == 100_000 + (name == "common_subgraph") for one in search)
    assert not search.finished
