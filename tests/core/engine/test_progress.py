import random
import statistics

import networkx as nx
import pytest

from maxenum._engine import Budget, Run, parse_request, prepare
from maxenum._engine import progress as estimating
from maxenum._engine.progress import Estimator, Progress
from maxenum._inputs import as_graph

GRAPH = nx.gnp_random_graph(75, 0.5, seed=1)
CLIQUES = sum(1 for _ in nx.find_cliques(GRAPH))


@pytest.fixture(autouse=True)
def repeatable(monkeypatch):
    """Turns are counted in steps, and are so short that a small search must be sampled."""
    monkeypatch.setattr(estimating, "_TURN", Budget(seconds=60, steps=2))
    monkeypatch.setattr(estimating, "random", random.Random(1))


def plan_of(**request):
    return prepare(as_graph(GRAPH), parse_request({"property": "clique", **request}))


def probed_total(plan, checkpoint):
    probe = estimating._probe(plan, checkpoint)
    while True:
        try:
            next(probe)
        except StopIteration as finished:
            return finished.value


@pytest.mark.parametrize("algorithm", ["reverse", "branch"])
@pytest.mark.parametrize("listed", [1, 2500])
def test_probes_vary_around_the_true_total(algorithm, listed):
    plan = plan_of(algorithm=algorithm)
    run = Run(plan)
    run.advance(Budget(seconds=60, solutions=listed))
    totals = [probed_total(plan, run.checkpoint()) for _ in range(20)]
    assert len(set(totals)) > 1
    assert statistics.fmean(totals) == pytest.approx(CLIQUES, rel=0.2)


@pytest.mark.parametrize(
    ("totals", "emitted", "expected"),
    [
        ([90, 110, 100, 95, 105], 25, Progress(0.25, 100)),
        ([100, 100], 25, None),
        ([30, 30, 30, 30, 900], 25, None),
        ([100] * 5, 120, None),
        ([1e12] * 5, 25, None),
        ([100] * 4 + [float("inf")], 25, None),
    ],
    ids=["agreed", "too few", "disagreed", "overtaken", "far extrapolated", "overflowed"],
)
def test_it_stays_null_rather_than_mislead(totals, emitted, expected):
    estimator = Estimator(plan := plan_of())
    estimator.recall(totals, showing=False)
    assert estimator.update(plan.start.model_copy(update={"emitted": emitted}), 0) == expected


def test_an_estimate_appears_after_enough_sampling():
    run = Run(plan := plan_of())
    run.advance(Budget(seconds=60, solutions=1000))
    estimator, progress = Estimator(plan), None
    while progress is None and len(estimator.totals) < 50:
        progress = estimator.update(run.checkpoint(), 0.01)
    assert progress.estimated_total == pytest.approx(CLIQUES, rel=0.5)
    assert progress.fraction == 1000 / progress.estimated_total


def test_the_first_pass_of_largest_has_none_and_a_finished_search_is_exact():
    plan = plan_of(largest=True)
    assert Estimator(plan).update(plan.start, 0.01) is None
    run = Run(plan := plan_of())
    run.advance(Budget(seconds=60), "count")
    assert Estimator(plan).update(run.checkpoint(), 0) == Progress(1.0, CLIQUES)


def test_a_search_of_huge_solutions_is_not_sampled(monkeypatch):
    plan = prepare(as_graph(nx.path_graph(3000)), parse_request({"property": "independent_set"}))
    run = Run(plan)
    run.advance(Budget(seconds=60, solutions=1))
    monkeypatch.setattr(plan, "walk", lambda *_: pytest.fail("It made a walk."))
    assert Estimator(plan).update(run.checkpoint(), 0.01) is None
