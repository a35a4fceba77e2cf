"""Stopping, resuming and splitting anywhere, and cursors that are not the search's own."""

import hashlib
import json
import random
from contextlib import suppress
from functools import partial
from itertools import product

import networkx as nx
import pytest

from maxenum import CheckpointError
from maxenum._engine import START, Budget, Run, parse_checkpoint
from tests.core.pairs.inputs import DRUGS, molecule, plan_for, read_tables, solutions_of

A, B = molecule("CC1CC(O)C1"), molecule("OC1CCC1CN")
BY_ELEMENT = {"node_label": "element"}


def pair_searches():
    for name, algorithm in [
        ("common_subgraph", "branch"),
        ("common_subgraph", "reverse"),
        ("common_edge_subgraph", "branch"),
        ("common_edge_subgraph", "reverse"),
    ]:
        seeds = (
            [[1, 1], [2, 3]] if name == "common_subgraph" else [[[1, 2], [1, 2]], [[2, 3], [4, 1]]]
        )
        for title, params, options in [
            ("plain", {}, {}),
            ("apart", {"connected": False}, {"min_size": 4}),
            ("distinct", {"distinct": True}, {}),
            ("any", {}, {"contains_any": seeds}),
            ("largest", {}, {"largest": True}),
        ]:
            search = partial(
                plan_for, A, name, B, params=BY_ELEMENT | params, algorithm=algorithm, **options
            )
            yield f"{name} {algorithm} {title}", search


COLOURED = nx.Graph(
    (u, v, {"color": "black" if (u * v + u + v) % 3 else "white"})
    for u, v in product(range(12), repeat=2)
    if u < v and (u + 2 * v) % 7
)
TABLES = {
    name: [{first: str(row % 2), second: str(row % 3)} for row in range(size)]
    for name, first, second, size in [("r", "a", "b", 5), ("s", "b", "c", 6), ("t", "c", "a", 4)]
}
SEARCHES = {
    **dict(pair_searches()),
    **{
        f"common_core {algorithm}": partial(
            plan_for,
            molecule("CC1CC(O)C(C)CC1CN"),
            "common_core",
            ["OC(C)CCCC", "NCC(C)CC(C)CO"],
            params=BY_ELEMENT,
            algorithm=algorithm,
        )
        for algorithm in ("branch", "reverse")
    },
    "apart any": partial(
        plan_for,
        A,
        "common_subgraph",
        B,
        params=BY_ELEMENT | {"connected": False},
        algorithm="reverse",
        contains_any=[[1, 1], [2, 3]],
    ),
    "basic any": partial(
        plan_for,
        A,
        "common_subgraph",
        B,
        params=BY_ELEMENT,
        algorithm="reverse_basic",
        contains_any=[[1, 1], [2, 3]],
    ),
    "bc_clique": partial(plan_for, COLOURED, "bc_clique"),
    "full_disjunction": lambda **given: plan_for(read_tables(TABLES), "full_disjunction", **given),
}
every_search = pytest.mark.parametrize("title", SEARCHES)
WHOLE = Budget(seconds=60)


def undisturbed(plan):
    run, found = Run(plan), []
    while not run.finished:
        found += solutions_of(run.advance(WHOLE))
    return found


def stopping(make_plan, budget, audit_every=1):
    """The solutions, and the checkpoints from which a new walk went on after each call."""
    plan, found, checkpoints = make_plan(), [], []
    run = Run(plan)
    while not run.finished:
        found += solutions_of(run.advance(budget))
        checkpoints.append(parse_checkpoint(run.checkpoint().model_dump_json()))
        if len(checkpoints) % audit_every == 0:
            plan = make_plan(checkpoint=checkpoints[-1])
        run = Run(plan, checkpoints[-1])
    return found, checkpoints


@every_search
def test_stopping_anywhere_changes_nothing(title):
    expected = undisturbed(SEARCHES[title]())
    assert len(expected) > 1
    assert stopping(SEARCHES[title], Budget(60, steps=1), audit_every=11)[0] == expected
    assert stopping(SEARCHES[title], Budget(60, solutions=1))[0] == expected


@pytest.mark.parametrize("title", [title for title in SEARCHES if "largest" not in title])
def test_split_ranges_add_up_to_the_search(title):
    plan, rng = SEARCHES[title](), random.Random(title)
    found, ranges, splits = [], [START], 0
    while ranges:
        walk = plan.walk(ranges.pop())
        found += solutions_of(walk.advance(Budget(60, steps=rng.randint(1, 6))))
        if far := walk.split():
            ranges.append(far)
            splits += 1
        ranges += filter(None, [walk.cursor()])
    assert found == undisturbed(plan)
    assert splits > 1


@pytest.mark.parametrize("algorithm", ["branch", "reverse"])
def test_a_long_decision_on_distinct_can_be_stopped_and_resumed(algorithm):
    # To show that the first mapping is the least, each leaf of the double star takes two steps.
    stars = nx.Graph([(0, 1), *((leaf % 2, leaf) for leaf in range(2, 250))])
    plan = plan_for(stars, "common_subgraph", stars, params={"distinct": True}, algorithm=algorithm)
    run, found, positions = Run(plan), [], []
    while not found:
        found += solutions_of(run.advance(Budget(60, steps=1)))
        positions += [cursor.inner for cursor in run.checkpoint().cursors if cursor.inner]
        run = Run(plan, run.checkpoint())
    assert found == [[[node, node] for node in range(250)]]
    assert positions


@every_search
def test_a_forged_cursor_is_refused_or_is_a_state_of_the_search(title):
    rng, make_plan = random.Random(title), SEARCHES[title]
    plan = make_plan()
    solutions = undisturbed(plan)
    elements = [element for solution in solutions for element in solution]
    checkpoints = [
        one for one in stopping(make_plan, Budget(60, solutions=1), 10**9)[1] if one.cursors
    ]
    refused = 0
    for _ in range(40):
        checkpoint = rng.choice(checkpoints)
        field, value = rng.choice(
            [
                ("P", rng.sample(elements, 3)),
                ("P", checkpoint.cursors[0].P[1:]),
                ("P", rng.choice(solutions)),
                ("w", rng.choice(elements)),
                ("S", rng.choice(solutions)),
                ("depth", rng.randrange(5)),
                ("inner", [rng.randrange(4) for _ in range(rng.randint(1, 5))]),
            ]
        )
        cursor = checkpoint.cursors[0].model_copy(update={field: value})
        with suppress(CheckpointError):  # without the audit, it need only not crash
            plan.walk(cursor).advance(Budget(60, steps=200))
        try:
            forged = make_plan(checkpoint=checkpoint.model_copy(update={"cursors": [cursor]}))
        except CheckpointError:
            refused += 1
            continue
        assert all(solution in solutions for solution in undisturbed(forged))
    assert refused > 10


def test_a_checkpoint_does_not_fit_other_labels():
    saved = plan_for(A, "common_subgraph", B, params=BY_ELEMENT).start
    with pytest.raises(CheckpointError, match="another search"):
        plan_for(A, "common_subgraph", molecule("OC1CCC1CO"), saved, BY_ELEMENT)


def digest(plan):
    return hashlib.sha256(json.dumps([plan.search, undisturbed(plan)]).encode()).hexdigest()[:12]


def test_the_orders_of_version_1():
    """Stored checkpoints depend on these. A new order needs a new version of its algorithm."""
    drugs = partial(plan_for, molecule(DRUGS["ibuprofen"]), other=molecule(DRUGS["naproxen"]))
    digests = {title: digest(make_plan()) for title, make_plan in SEARCHES.items()}
    digests["drugs"] = digest(drugs("common_subgraph", params=BY_ELEMENT, algorithm="branch"))
    assert digests == {
        "common_subgraph branch plain": "218086cd6f53",
        "common_subgraph branch apart": "86dd90af430f",
        "common_subgraph branch distinct": "a197fcaddb61",
        "common_subgraph branch any": "64c12c39a076",
        "common_subgraph branch largest": "797d6436672a",
        "common_subgraph reverse plain": "15b6e60ff567",
        "common_subgraph reverse apart": "cabd78e1ec33",
        "common_subgraph reverse distinct": "5beec9a6ab7f",
        "common_subgraph reverse any": "40671fec7e5d",
        "common_subgraph reverse largest": "dce2c62b1ee8",
        "common_edge_subgraph reverse plain": "b42c83c7957b",
        "common_edge_subgraph reverse apart": "35feb3a6377a",
        "common_edge_subgraph reverse distinct": "f02ec564c079",
        "common_edge_subgraph reverse any": "1d6e0af00b87",
        "common_edge_subgraph reverse largest": "0c5182116148",
        "common_edge_subgraph branch plain": "d58aee7066d5",
        "common_edge_subgraph branch apart": "b9c36fa31819",
        "common_edge_subgraph branch distinct": "9b5dd194d8c9",
        "common_edge_subgraph branch any": "c9a59da94841",
        "common_edge_subgraph branch largest": "d91919922bae",
        "common_core branch": "2f63c81e9981",
        "common_core reverse": "febcb773a6f1",
        "apart any": "3cfbe35408ef",
        "basic any": "f95b7da5629b",
        "bc_clique": "63ee8a4d5b0b",
        "full_disjunction": "71b3ea5814e0",
        "drugs": "c69c7e5bd313",
    }
