"""Bicliques of two-sided graphs, and hitting sets."""

import csv
import random
from collections import Counter

import networkx as nx
import pytest

import maxenum
from maxenum._inputs import as_graph
from tests.core.engine.test_questions import in_pieces, plans, random_question, wanted
from tests.core.reverse.cases import plan_for, stopping_everywhere
from tests.oracle import maximal_subsets, multiset
from tests.shared_data import shared_file


def table(sets, items=()):
    graph = nx.Graph()
    graph.add_nodes_from(set(items).union(*sets), bipartite=1)
    for row, held in enumerate(sets, 1000):
        graph.add_node(row, bipartite=0)
        graph.add_edges_from((row, item) for item in held)
    return graph


def random_sets(chance, rows, items, density):
    return [frozenset(i for i in range(items) if chance.random() < density) for _ in range(rows)]


def closed_pairs(sets, min_left, min_right):
    """Every intersection of rows, with all the rows that hold it."""
    closed = set()
    for one in sets:
        closed |= {one & other for other in closed} | {one}
    pairs = [(items, {r for r, one in enumerate(sets, 1000) if items <= one}) for items in closed]
    return Counter(i | rows for i, rows in pairs if len(i) >= min_right and len(rows) >= min_left)


SHAPES = [
    (8, 6, 0.5),
    (63, 9, 0.6),
    (64, 12, 0.4),
    (65, 12, 0.5),
    (9, 65, 0.5),
    (900, 11, 0.6),
    (700, 300, 0.008),
    (300, 40, 0.12),
]


@pytest.mark.parametrize("shape", SHAPES, ids=str)
@pytest.mark.parametrize(("min_left", "min_right"), [(1, 1), (3, 2), (2, 4)])
def test_bicliques_are_the_closed_itemsets(instruction_set, shape, min_left, min_right):
    sets = random_sets(random.Random(str(shape)), *shape)
    sets = [one | {999} for one in sets[::2]] + sets[1::2] + sets[:3]
    graph, expected = as_graph(table(sets)), closed_pairs(sets, min_left, min_right)
    params = {"min_left": min_left, "min_right": min_right}
    whole = list(maxenum.maximal(graph, "biclique", **params))
    assert multiset(whole) == expected
    assert maxenum.count(graph, "biclique", **params) == len(whole)
    assert (
        stopping_everywhere(lambda saved: plan_for(graph, "biclique", params, saved), 97) == whole
    )
    best = maxenum.maximal(graph, "biclique", top=5, **params)
    assert list(map(len, best)) == sorted(map(len, expected), reverse=True)[:5]
    around = maxenum.maximal(graph, "biclique", contains_all=[999, 1001], workers=2, **params)
    assert multiset(around) == Counter(one for one in expected if {999, 1001} <= one)
    if shape[0] < 64 > shape[1]:
        assert (
            multiset(maxenum.maximal(graph, "biclique", algorithm="reverse", **params)) == expected
        )


def test_least_sides_need_sides():
    with pytest.raises(maxenum.RequestError, match="two_sided"):
        maxenum.maximal(nx.path_graph(4), "biclique", min_left=2)


@pytest.mark.parametrize("seed", range(60))
def test_set_free_equals_brute_force(seed):
    chance = random.Random(seed)
    items = list(range(chance.randint(1, 8)))
    sets = random_sets(
        chance, chance.choice([0, 2, 5, 9, 70]), len(items), chance.uniform(0.3, 0.7)
    )
    sets = sets if seed % 10 == 0 else [one for one in sets if one]
    graph = as_graph(table(sets, items))
    maximal = maximal_subsets(items, lambda chosen: not any(one <= chosen for one in sets))
    question = random_question(chance, items) | {"complement": seed % 2 == 1}
    expected = wanted(maximal, items, **question) if all(sets) else []
    for plan in plans(graph, "set_free", {}, **question):
        assert multiset(in_pieces(plan, chance)[0]) == Counter(expected)
    for plan in plans(graph, "set_free", {}, top=2, **question):
        sizes = sorted(map(len, expected), reverse=not question["complement"])
        assert list(map(len, in_pieces(plan, chance)[0])) == sizes[:2]


def test_hitting_sets_from_baskets(tmp_path):
    (path := tmp_path / "sets.txt").write_text("a b\nb c\nc d e\n")
    graph = maxenum.read_graph(path, format="baskets")
    found = maxenum.maximal(graph, "set_free", complement=True)
    assert sorted(map("".join, found)) == ["ac", "bc", "bd", "be"]
    assert set(maxenum.maximal(graph, "set_free").to_pandas()["side"]) == {"right"}


@pytest.mark.parametrize(
    ("name", "way"),
    [
        ("hitting_set", "set_free"),
        ("vertex_cover", "independent_set"),
        ("closed_itemsets", "biclique"),
    ],
)
def test_other_names_are_told_the_way(name, way):
    with pytest.raises(maxenum.RequestError, match=f"Ask for {way}"):
        maxenum.count(nx.path_graph(2), name)


def test_the_published_counts():
    path = shared_file("data/two-sided/expected.tsv")
    for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t"):
        sets = row["property"] == "set_free"
        graph = maxenum.read_graph(path.parent / row["file"], format="baskets" if sets else None)
        sides = {} if sets else {name: int(row[name]) for name in ("min_left", "min_right")}
        assert maxenum.count(graph, row["property"], **sides) == int(row["solutions"]), row
