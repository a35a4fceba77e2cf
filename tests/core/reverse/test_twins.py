"""The Python searches against the paper's example, brute force and the kernel."""

import itertools
import random

import networkx as nx
import pytest

from maxenum._engine import START, Budget, Run
from maxenum._inputs import as_graph
from maxenum._properties import catalogue
from maxenum._reference.algorithms import Basic, Refined
from maxenum._reference.numbered import Numbered
from tests.core.reverse import cases
from tests.core.reverse.cases import algorithms, drain, every_property, plan_for
from tests.core.reverse.twins import Definition, python_plan
from tests.oracle import brute_force, filtered, maximal_subsets, multiset

ROOT, LEFT, RIGHT = frozenset({1, 2, 3, 5, 6}), frozenset({3, 4, 5}), frozenset({2, 5, 7, 8})


def papers_graph():
    graph = nx.Graph()
    for clique in (ROOT, LEFT, RIGHT):
        graph.add_edges_from(itertools.combinations(clique, 2), color="white")
    graph.add_edges_from([(1, 2), (2, 5), (2, 6), (3, 5), (4, 5), (2, 8), (7, 8)], color="black")
    return graph


def coloured_graph(seed):
    chance = random.Random(seed)
    graph = nx.gnp_random_graph(chance.randint(5, 9), chance.uniform(0.5, 0.95), seed)
    for edge in graph.edges:
        graph.edges[edge]["color"] = chance.choice(["black", "white"])
    graph.add_edge(0, 1, color="black")
    return graph


def is_bc_clique(graph, nodes):
    black = nx.empty_graph(nodes)
    for u, v in itertools.combinations(nodes, 2):
        if not graph.has_edge(u, v):
            return False
        if graph.edges[u, v]["color"] == "black":
            black.add_edge(u, v)
    return nx.is_connected(black)


@pytest.mark.parametrize(("rules", "order"), [(Basic, [1, 2, 5, 3, 6]), (Refined, [1, 2, 5, 6, 3])])
def test_the_papers_orders_cores_and_parents(rules, order):
    graph = papers_graph()
    graph.add_node(0)  # so that each node's number is its name
    bound = catalogue.find("bc_clique").bind(as_graph(graph), None, {})
    algorithm = rules(Numbered(Definition(graph, bound), range(9)))
    assert algorithm.canonical_order(ROOT) == order
    assert algorithm.canonical_order(LEFT) == [3, 5, 4]
    assert algorithm.canonical_order(RIGHT) == [2, 5, 8, 7]
    assert algorithm.core_and_pi(LEFT) == ({3, 5}, 4)
    assert algorithm.core_and_pi(RIGHT) == ({2, 5}, 8)
    assert [algorithm.parent(one)[0] for one in (ROOT, LEFT, RIGHT)] == [set(), ROOT, ROOT]


@pytest.mark.parametrize("make_plan", [plan_for, python_plan])
def test_the_papers_example_and_its_tuples(make_plan):
    run = Run(make_plan(papers_graph(), "bc_clique", {}, algorithm="reverse"))
    seen = []
    for _ in range(3):
        (solution,) = cases.solutions_of(run.advance(Budget(seconds=60, solutions=1)))
        seen.append((solution, run.checkpoint().cursors[0].model_dump()))
    root = sorted(ROOT)
    assert seen == [
        (root, {"P": root, "w": None, "R": None, "S": None, "depth": 1}),
        ([3, 4, 5], {"P": root, "w": 4, "R": [3, 4, 5], "S": [3, 4, 5], "depth": 1}),
        ([2, 5, 7, 8], {"P": root, "w": 8, "R": [2, 5, 8], "S": [2, 5, 7, 8], "depth": 1}),
    ]
    assert drain(run) == []


@every_property
def test_the_plain_definition_gives_the_same_solutions(name, params):
    for seed in range(2):
        graph = cases.random_graph(name, seed, nodes=7)
        everything = brute_force(graph, name, **params)
        for options in cases.random_options(name, graph, seed)[4 * seed :: 5]:
            for algorithm in algorithms(name):
                request = {"algorithm": algorithm, **options}
                found = drain(Run(python_plan(graph, name, params, **request)))
                assert multiset(found) == filtered(everything, **options), (seed, request)
                if algorithm == "reverse_basic":
                    assert found == drain(Run(plan_for(graph, name, params, **request)))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("name", ["clique", "independent_set", "matching", "bc_clique"])
def test_one_order_and_each_others_checkpoints(name, seed):
    if name == "bc_clique":
        graph = coloured_graph(seed)
        expected = maximal_subsets(list(graph), lambda nodes: is_bc_clique(graph, nodes))
    else:
        graph = cases.random_graph(name, seed)
        expected = brute_force(graph, name)
    makers = [plan_for, python_plan]
    whole, twin = (drain(Run(make(graph, name, {}, algorithm="reverse"))) for make in makers)
    assert whole == twin
    assert multiset(whole) == multiset(expected)

    chance = random.Random(seed)
    for budget in (lambda: Budget(60, solutions=1), lambda: Budget(60, steps=chance.randint(1, 9))):
        found, checkpoint = [], None
        for make in itertools.cycle(makers[:: 1 if seed % 2 else -1]):
            run = Run(make(graph, name, {}, checkpoint, algorithm="reverse"))
            found += cases.solutions_of(run.advance(budget()))
            # A position inside a restricted problem is one solver's own, and no part of the tuple.
            while any(cursor.inner for cursor in run.checkpoint().cursors):
                found += cases.solutions_of(run.advance(Budget(steps=1)))
            if run.finished:
                break
            checkpoint = run.checkpoint().model_dump_json()
        assert found == whole


@pytest.mark.parametrize("algorithm", ["reverse", "reverse_basic"])
@pytest.mark.parametrize("connected", [False, True])
def test_python_stops_and_splits_anywhere(algorithm, connected):
    graph, params = nx.gnp_random_graph(6, 0.6, seed=3), {"connected": connected}

    def make_plan(checkpoint):
        return python_plan(graph, "induced_forest", params, checkpoint, algorithm=algorithm)

    plan = make_plan(None)
    whole = drain(Run(plan))
    assert cases.stopping_everywhere(make_plan) == whole
    found, waiting, cuts = [], [START], 0
    while waiting:
        walk = plan.walk(waiting.pop())
        found += cases.solutions_of(walk.advance(Budget(steps=7)))
        far = walk.split()
        cuts += far is not None
        waiting += filter(None, [far, walk.cursor()])
    assert found == whole
    assert cuts > 3
