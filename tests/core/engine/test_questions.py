"""`top`, `memberships` and `complement` agree with brute force, under every order."""

import json
import random
from collections import Counter

import networkx as nx
import pytest

import maxenum
from maxenum._engine import Budget, Run, parse_checkpoint, parse_request, prepare
from maxenum._inputs import as_graph
from tests.core.reverse.cases import OVER_EDGES, every_property, random_graph
from tests.oracle import brute_force, multiset

G = nx.Graph(["ab", "ac", "bc", "cd", "de", "df", "ef", "dg", "eg", "fg", "gh"])


def weighted(graph, chance):
    least = chance.choice([-9, 0, 1])
    for node in graph:
        graph.nodes[node]["w"] = chance.randint(least, 9)
    for edge in graph.edges:
        graph.edges[edge]["w"] = chance.randint(least, 9) / 4
    return graph


def score(graph, solution, rank_by, over_edges):
    if rank_by == "size":
        return len(solution)
    if rank_by == "node:w":
        nodes = set().union(*solution) if over_edges else solution
        return sum(graph.nodes[node]["w"] for node in nodes)
    edges = map(tuple, solution) if over_edges else graph.subgraph(solution).edges
    return sum(graph.edges[edge]["w"] for edge in edges)


def random_question(chance, elements):
    some = [chance.sample(elements, min(len(elements), chance.randint(1, 2))) for _ in range(2)]
    least = chance.randint(1, 4)
    choices = {
        "min_size": least,
        "max_size": least + chance.randint(0, 4),
        "contains_all": some[0],
        "contains_any": some[1],
        "complement": True,
    }
    return {key: value for key, value in choices.items() if value and chance.random() < 0.25}


def wanted(maximal, elements, complement=False, min_size=0, max_size=99, **contains):
    ground, every, some = (
        next(iter(multiset([one])))
        for one in (elements, contains.get("contains_all", ()), contains.get("contains_any", ()))
    )
    listed = [ground - one for one in maximal or [frozenset()]] if complement else maximal
    return [
        one
        for one in listed
        if min_size <= len(one) <= max_size and every <= one and (not some or some & one)
    ]


def plans(graph, name, params, **options):
    for order in ("branch/1", "branch/2", "reverse/1", "reverse_basic/1"):
        request = {"property": name, "params": params, "algorithm": order, **options}
        try:
            yield prepare(graph, parse_request(request))
        except maxenum.RequestError as error:
            assert "does not apply" in str(error)


def in_pieces(plan, chance):
    """The solutions and the last checkpoint, resumed from JSON every few steps."""
    checkpoint, found = plan.start, []
    while checkpoint.cursors:
        run = Run(plan, checkpoint)
        batch = run.advance(Budget(steps=chance.choice([1, 3, 20, 1000])))
        found += map(json.loads, batch.data.splitlines())
        checkpoint = parse_checkpoint(json.loads(run.checkpoint().model_dump_json()))
    return found, run.position.tallies


@every_property
def test_every_question_equals_brute_force(name, params):
    over_edges = name in OVER_EDGES
    for seed in range(12):
        chance = random.Random(f"{name}{params}{seed}")
        source = weighted(random_graph(name, seed), chance)
        graph, maximal = as_graph(source), brute_force(source, name, **params)
        elements = [list(edge) for edge in source.edges] if over_edges else list(source)
        question = random_question(chance, elements)
        expected = wanted(maximal, elements, **question)
        sign = 1 if question.get("complement") else -1

        for plan in plans(graph, name, params, **question):
            assert multiset(in_pieces(plan, chance)[0]) == Counter(expected)

        best = min((sign * len(one) for one in expected), default=0)
        for plan in plans(graph, name, params, largest=True, **question):
            found = multiset(in_pieces(plan, chance)[0])
            assert found == Counter(one for one in expected if sign * len(one) == best)

        top = chance.choice([1, 1, 2, 5])
        rank_by = chance.choice(["size", "node:w", "edge:w"][: 2 if source.is_directed() else 3])
        scores = {one: score(source, one, rank_by, over_edges) for one in expected}
        for plan in plans(graph, name, params, top=top, rank_by=rank_by, **question):
            found = multiset(in_pieces(plan, chance)[0])
            assert set(found.values()) <= {1}
            ranked = sorted(scores.values(), key=lambda one: sign * one)
            assert [scores[one] for one in found] == ranked[:top]

        for plan in plans(graph, name, params, memberships=True, **question):
            found, tallies = in_pieces(plan, chance)
            assert (found, tallies.emitted) == ([], len(expected))
            assert len(plan.memberships(tallies)) == len(elements)
            for element, count, largest in plan.memberships(tallies):
                key = frozenset(element) if over_edges else element
                sizes = [len(one) for one in expected if key in one]
                assert (count, largest) == (len(sizes), max(sizes, default=0))


@pytest.mark.parametrize("name", ["clique", "independent_set"])
@pytest.mark.parametrize(("nodes", "density"), [(40, 0.7), (64, 0.5), (65, 0.5), (140, 0.3)])
def test_the_best_cliques_equal_the_best_of_networkx(name, nodes, density):
    chance = random.Random(nodes)
    source = nx.gnp_random_graph(nodes, density, seed=nodes)
    cliques = list(nx.find_cliques(source))
    source = weighted(source if name == "clique" else nx.complement(source), chance)
    edge_weight = nx.to_numpy_array(source, weight="w")
    measures = {
        "size": len,
        "node:w": lambda one: sum(source.nodes[node]["w"] for node in one),
        "edge:w": lambda one: edge_weight[one][:, one].sum() / 2,
    }
    for rank_by, measure in measures.items():
        ranked = sorted(map(measure, cliques), reverse=True)
        for top, workers in [(1, 1), (30, 1), (30, 3)]:
            search = maxenum.maximal(source, name, top=top, rank_by=rank_by, workers=workers)
            found = list(search)
            assert multiset(found) <= multiset(cliques)
            assert list(map(measure, found)) == search.best()["scores"] == ranked[:top]
    most = max(map(len, cliques))
    largest = maxenum.maximal(source, name, largest=True)
    assert multiset(largest) == multiset(one for one in cliques if len(one) == most)


def test_the_few_largest():
    assert list(maxenum.maximal(G, "clique", top=2)) == [list("defg"), list("abc")]


def test_the_heaviest_is_not_the_largest():
    graph = G.copy()
    nx.set_edge_attributes(graph, 1, "weight")
    graph.edges["c", "d"]["weight"] = 10
    search = maxenum.maximal(graph, "clique", top=1, rank_by="edge:weight")
    assert list(search) == [["c", "d"]]
    assert search.best() == {"solutions": [["c", "d"]], "scores": [10], "proven": True}


def test_signed_weights():
    graph = G.copy()
    nx.set_node_attributes(graph, dict.fromkeys(graph, 0) | {"h": 1, "g": -5}, "weight")
    search = maxenum.maximal(graph, "clique", top=4, rank_by="node:weight")
    assert len(list(search)) == 4
    assert search.best()["scores"] == [0, 0, -4, -5]


def test_cliques_for_each_node():
    found = maxenum.memberships(G, "clique")
    assert [found[node] for node in "cdh"] == [(2, 3), (2, 4), (1, 2)]


def test_vertex_covers():
    covers = maxenum.maximal(nx.path_graph("abcd"), "independent_set", complement=True)
    assert sorted(map("".join, covers)) == ["ac", "bc", "bd"]


def test_a_wrong_attribute_names_those_that_exist():
    with pytest.raises(maxenum.RequestError, match="weight"):
        maxenum.maximal(nx.karate_club_graph(), "clique", top=1, rank_by="edge:strength")


def test_a_missing_value_is_refused():
    graph = nx.Graph([(0, 1, {"w": 1}), (1, 2)])
    with pytest.raises(maxenum.RequestError, match=r"\[1, 2\]"):
        maxenum.maximal(graph, "clique", top=1, rank_by="edge:w")


@pytest.mark.parametrize("options", [{"top": 3}, {"largest": True}])
def test_the_best_so_far_is_unproven_until_the_end(options):
    graph = nx.gnp_random_graph(300, 0.92, seed=1)
    search = maxenum.maximal(graph, "clique", time_limit_s=0.05, **options)
    assert list(search) == []
    best = search.best()
    assert not best["proven"]
    assert best["scores"][0] == len(best["solutions"][0]) > 35
    assert nx.density(graph.subgraph(best["solutions"][0])) == 1
    resumed = maxenum.maximal(graph, "clique", checkpoint=search.checkpoint(), **options)
    assert resumed.best() == best
