"""Each property, option and reverse search against brute force."""

import os
import random
from collections import Counter

import pytest

import maxenum
from maxenum._engine import START, Budget, Run
from maxenum._inputs import as_graph
from tests.core.reverse import cases
from tests.core.reverse.cases import algorithms, drain, every_property, plan_for
from tests.oracle import brute_force, filtered, multiset

# More seeds make a soak test.
SEEDS = int(os.environ.get("MAXENUM_TEST_SEEDS", 20))


@every_property
def test_every_option_equals_brute_force(name, params):
    graphs = [cases.random_graph(name, seed) for seed in range(SEEDS)] + cases.odd_graphs(name)
    for seed, graph in enumerate(graphs):
        everything, read = brute_force(graph, name, **params), as_graph(graph)
        for options in cases.random_options(name, graph, seed):
            expected = filtered(everything, **options)
            sizes = Counter(str(len(solution)) for solution in expected)
            for algorithm in [*algorithms(name), "auto"]:
                search = maxenum.maximal(read, name, algorithm=algorithm, **params, **options)
                assert multiset(search) == expected, (seed, options, algorithm)
                assert search.checkpoint()["sizes"] == sizes


@every_property
def test_stopping_at_every_step_changes_nothing(name, params):
    for seed in range(SEEDS // 5):
        graph = cases.random_graph(name, seed, nodes=6)
        read, all_options = as_graph(graph), cases.random_options(name, graph, seed)
        for options in [{}, *all_options[1 + seed % 3 :: 3]]:
            for algorithm in algorithms(name):
                request = {"algorithm": algorithm, **options}

                def make_plan(checkpoint, read=read, request=request):
                    return plan_for(read, name, params, checkpoint, **request)

                steps = 1 if seed == 0 else 2 * seed + 1
                whole = drain(Run(make_plan(None)))
                assert cases.stopping_everywhere(make_plan, steps) == whole, (seed, request)


@every_property
def test_ranges_cut_anywhere_join_up_in_order(name, params):
    for seed in range(SEEDS // 2):
        chance, graph = random.Random(seed), as_graph(cases.random_graph(name, seed, nodes=9))
        for algorithm in algorithms(name):
            plan = plan_for(graph, name, params, algorithm=algorithm)
            found, waiting = [], [START]
            while waiting:
                checkpoint = plan.start.model_copy(update={"cursors": [waiting.pop()]})
                walk = plan.walk(plan_for(graph, name, params, checkpoint).start.cursors[0])
                found += cases.solutions_of(walk.advance(Budget(steps=chance.randint(1, 400))))
                parts = [walk.split(), walk.split(), walk.cursor()]
                waiting += [part for part in parts if part]
            assert found == drain(plan.walk(START)), (seed, algorithm)


@every_property
def test_the_searches_agree_on_larger_graphs(name, params):
    if name == "chordal_subgraph":
        pytest.skip("it has one search")
    for seed in range(SEEDS // 5):
        graph = cases.random_graph(name, seed, nodes=12 if name in cases.OVER_EDGES else 15)
        refined, basic = (
            multiset(maxenum.maximal(graph, name, algorithm=algorithm, **params))
            for algorithm in algorithms(name)
        )
        assert refined == basic
        assert set(refined.values()) == {1}
