"""However a branching search is cut into calls and ranges, its output is the same."""

import random

import networkx as nx
import pytest

from maxenum import CheckpointError
from maxenum._engine import START, Budget, Cursor, Run
from tests.core.branch.cases import (
    SHAPES,
    listed,
    over_the_wire,
    parsed,
    plan_for,
    random_case,
    shape,
)

ONE_STEP = Budget(steps=1)


def cursors_and_solutions(plan, budget):
    """Each cursor on the way, with what the next call lists. No walk makes two calls."""
    cursor = START
    while cursor:
        walk = plan.walk(cursor)
        yield cursor, parsed(walk.advance(budget))
        cursor = over_the_wire(walk.cursor())


def split_at_random(plan, chance, depths):
    solutions, ranges = [], [START]
    while ranges:
        walk = plan.walk(ranges.pop())
        solutions += parsed(walk.advance(Budget(steps=chance.randint(1, 4))))
        while chance.random() < 0.7 and (far := walk.split()):
            depths.add(far.depth)
            ranges.append(over_the_wire(far))
        if chance.random() < 0.5:
            solutions += parsed(walk.advance(Budget(steps=chance.randint(1, 9))))
        if near := walk.cursor():
            ranges.append(over_the_wire(near))
    return solutions


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("budget", [ONE_STEP, Budget(solutions=1)], ids=["step", "solution"])
def test_stops_anywhere(name, budget):
    plan = shape(name)
    whole, found = listed(plan), []
    for cursor, solutions in cursors_and_solutions(plan, budget):
        assert len(solutions) <= 1
        assert len(cursor.P) <= max(map(len, whole))
        found += solutions
    assert found == whole


@pytest.mark.parametrize("name", SHAPES)
def test_ranges_follow_each_other(name):
    plan, depths = shape(name), set()
    assert split_at_random(plan, random.Random(name), depths) == listed(plan)
    assert max(depths) >= 2


def test_random_searches_stop_and_split_anywhere():
    for seed in range(120):
        graph, name, params, filters = random_case(seed, 0, 14)
        plan = plan_for(graph, name, **params, **filters)
        checkpoint, found = plan.start, []
        while checkpoint.cursors:
            run = Run(plan, checkpoint)
            found += parsed(run.advance(ONE_STEP))
            checkpoint = run.checkpoint()
        assert found == listed(plan)
        if not filters.get("largest"):
            assert split_at_random(plan, random.Random(seed), set()) == found


@pytest.mark.parametrize("name", ["clique-dense", "independent-narrow", "plex-dense"])
@pytest.mark.parametrize("skipped", [1, 17, 18, 19, 50])
def test_counting_stops_where_listing_would(name, skipped):
    plan = shape(name)
    run = Run(plan)
    assert run.advance(Budget(seconds=10, solutions=skipped), "count").count == skipped
    assert listed(plan, run.checkpoint()) == listed(plan)[skipped:]


def test_a_call_ends_though_no_solution_comes():
    graph = nx.gnp_random_graph(250, 0.95, seed=1)
    for plan in (
        plan_for(graph, "clique", min_size=70),
        plan_for(graph, "k_plex", k=3, min_size=120),
    ):
        batch = plan.walk(START).advance(Budget(seconds=0.01))
        assert (batch.stop, batch.count) == ("time", 0)


@pytest.mark.parametrize("name", ["clique-dense", "independent-wide", "plex-far", "plex-dense"])
def test_a_changed_cursor_is_refused_or_is_a_state_of_the_search(name):
    plan, chance, refused = shape(name), random.Random(name), 0
    whole = listed(plan)
    states = [cursor for cursor, _ in cursors_and_solutions(plan, ONE_STEP)]
    states[0] = plan.walk(START).cursor()
    known = {state.model_dump_json() for state in states}
    nodes = sorted({node for solution in whole for node in solution})
    for cursor in chance.choices(states, k=150):
        path = [*cursor.P, cursor.w]
        path[chance.randrange(len(path))] = chance.choice(nodes)
        changed = cursor.model_copy(update={"P": path[:-1], "w": path[-1]})
        if changed.model_dump_json() in known:
            continue
        refused += 1
        with pytest.raises(CheckpointError, match="not a state of this search"):
            plan.walk(changed)
    assert refused > 50


@pytest.mark.parametrize("name", ["clique-dense", "plex-dense"])
def test_a_malformed_cursor_is_refused(name):
    plan = shape(name)
    cursor = next(one for one, _ in cursors_and_solutions(plan, ONE_STEP) if one.depth == 2)
    for change in [
        {"w": None},
        {"depth": 3},
        {"R": [1]},
        {"S": [1]},
        {"inner": [1]},
        {"P": [*cursor.P, *cursor.P], "depth": 4},
        {"end": {"depth": 3, "w": cursor.w}},
        {"end": {"depth": 2, "w": cursor.w}},
        {"end": {"depth": 1, "w": cursor.P[1]}},
        {"end": {"depth": 0, "w": cursor.P[0]}},
    ]:
        with pytest.raises(CheckpointError, match="not a state of this search"):
            plan.walk(Cursor.model_validate(cursor.model_dump() | change))
