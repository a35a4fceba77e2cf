"""Sets and properties of the user's own."""

import random
from itertools import combinations

import networkx as nx
import pytest
from pydantic import BaseModel

import maxenum
from tests.oracle import filtered, maximal_subsets, multiset

PATH = nx.path_graph(4)


def is_connected(subset):
    return nx.is_connected(PATH.subgraph(subset))


def is_chordal(edges):
    return nx.is_chordal(nx.Graph(edges))


def random_system(kind, seed):
    """A random family of sets, mended until it is of the kind."""
    chance, elements = random.Random(seed), list("abcdef")
    good = {frozenset(chance.sample(elements, chance.randint(1, 4))) for _ in range(5)}
    good.add(frozenset())
    while True:
        missing = set()
        for large in sorted(good, key=sorted):
            for small in sorted((one for one in good if one < large), key=sorted):
                steps = [x for x in sorted(large - small) if small | {x} in good]
                if not steps:
                    missing.add(small | {chance.choice(sorted(large - small))})
                if kind == "commutable" and small:
                    missing |= {small | set(pair) for pair in combinations(steps, 2)}
            if kind == "hereditary":
                missing |= {large - {x} for x in large}
        if missing <= good:
            return elements, good.__contains__
        good |= missing


@pytest.mark.parametrize("kind", ["hereditary", "commutable", "strongly_accessible"])
def test_random_set_systems_equal_brute_force_and_resume(kind):
    for seed in range(60):
        elements, is_good = random_system(kind, seed)
        assert maxenum.check_set_system(elements, is_good, kind)
        everything = maximal_subsets(elements, is_good)
        for options in ({}, {"contains_any": ["b", "e"]}, {"contains_all": ["c"], "largest": True}):
            search = maxenum.maximal_sets(elements, is_good, kind, **options)
            found = []
            while (solution := next(search, None)) is not None:
                found.append(solution)
                saved = search.checkpoint()
                search = maxenum.maximal_sets(elements, is_good, kind, checkpoint=saved, **options)
            assert multiset(found) == filtered(everything, **options), (seed, options)


def test_checkpoints_hold_positions():
    elements = [object() for _ in range(4)]
    search = maxenum.maximal_sets(elements, lambda subset: len(subset) <= 2, "hereditary")
    assert next(search) == elements[:2]
    assert search.checkpoint()["cursors"][0]["P"] == [0, 1]


def test_a_checkpoint_for_other_elements_is_refused():
    saved = maxenum.maximal_sets("abc", bool, "hereditary").checkpoint()
    with pytest.raises(maxenum.CheckpointError, match="another search"):
        maxenum.maximal_sets("cba", bool, "hereditary", checkpoint=saved)


def test_a_predicate_that_raises_loses_nothing():
    calls = iter(range(1000))

    def is_good(subset):
        if next(calls, None) == 60:
            raise OSError("the disk is away")
        return len(subset) <= 3

    search, found = maxenum.maximal_sets(range(7), is_good, "hereditary"), []
    with pytest.raises(OSError, match="away"):
        for solution in search:
            found.append(solution)
    assert multiset([*found, *search]) == multiset(combinations(range(7), 3))


class Coprime(maxenum.SetSystem):
    kind = "hereditary"
    elements = (2, 3, 4, 5, 6, 9, 10)
    solved = 0

    def is_good(self, subset):
        return all(a % p or b % p for a, b in combinations(subset, 2) for p in (2, 3, 5))

    def restricted(self, solution, w):
        self.solved += 1
        yield {w} | {member for member in solution if self.is_good({member, w})}


def test_a_solver_of_ones_own_is_used():
    system = Coprime()
    found = multiset(maxenum.maximal_sets(system))
    assert found == multiset(maximal_subsets(system.elements, system.is_good))
    assert system.solved > 0
    assert maxenum.check_set_system(system)


class Light(maxenum.GraphProperty):
    element = "edge"
    kind = "hereditary"

    class Params(BaseModel):
        most: int

    def is_good(self, subset):
        return sum(self.graph.edges[edge]["weight"] for edge in subset) <= self.params.most


def test_a_graph_property_takes_parameters_and_attributes():
    graph = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", 1), ("b", "c", 2), ("c", "d", 3)])
    assert sorted(maxenum.maximal(graph, Light, most=3)) == [[("a", "b"), ("b", "c")], [("c", "d")]]
    with pytest.raises(maxenum.RequestError, match="no parameter 'least'"):
        maxenum.maximal(graph, Light, most=3, least=1)


@pytest.mark.parametrize(
    ("elements", "is_good", "kind", "message"),
    [
        (PATH, is_connected, "hereditary", r"\{0, 1, 2\} is good, but its subset \{0, 2\} is not"),
        (nx.complete_graph(4).edges, is_chordal, "commutable", "not commutable"),
        (range(3), lambda subset: len(subset) % 2 == 0, "strongly_accessible", "not strongly"),
        (range(40), lambda subset: len(subset) != 3, "hereditary", "not hereditary"),
    ],
)
def test_a_false_claim_gets_a_counterexample(elements, is_good, kind, message):
    with pytest.raises(maxenum.SetSystemError, match=message) as raised:
        maxenum.check_set_system(elements, is_good, kind)
    assert raised.value.sets


def test_true_claims_pass():
    assert maxenum.check_set_system(PATH, is_connected, "commutable")
    assert maxenum.check_set_system(nx.complete_graph(4).edges, is_chordal, "strongly_accessible")


def test_a_wrong_solver_and_wrong_neighbours_are_caught():
    class Forgetful(Coprime):
        def restricted(self, solution, w):
            return []

    class Lonely(Coprime):
        def neighbours(self, element):
            return []

    with pytest.raises(maxenum.SetSystemError, match=r"restricted\(\) misses"):
        maxenum.check_set_system(Forgetful())
    with pytest.raises(maxenum.SetSystemError, match=r"neighbours\(\) misses"):
        maxenum.check_set_system(Lonely())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 1], bool), "different"),
        (([[1]], bool), "hashable"),
        (([1], bool, "matroid"), "Use one of"),
        (([1], None), "is_good must be"),
    ],
)
def test_a_wrong_system_is_refused(arguments, message):
    with pytest.raises(maxenum.RequestError, match=message):
        maxenum.maximal_sets(*arguments)
