"""Forged and foreign checkpoints are refused, and stored ones keep their meaning."""

import hashlib
import json
import random
from pathlib import Path

import networkx as nx
import pytest

import maxenum
from maxenum._engine import Budget, Cursor, Run
from maxenum._inputs import as_graph
from tests.core.reverse import cases
from tests.core.reverse.cases import PROPERTIES, algorithms, drain, every_property, plan_for
from tests.oracle import brute_force, multiset

# Written once, by `stored_record`. A released order never changes, so neither does this file.
STORED = Path(__file__).with_name("orders-1.jsonl")


def checkpoint_of(graph, name="clique", **options):
    search = maxenum.maximal(graph, name, algorithm="reverse", limit=3, **options)
    list(search)
    return search.checkpoint()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version"),
        ({"search": "0" * 32}, "another search"),
        ({"algorithm": "reverse/9"}, "reverse/9"),
        ({"emitted": 4}, "emitted"),
        ({"emitted": -1}, "emitted"),
        ({"largest": {"pass": 2, "size": 3}}, "largest"),
        ({"cursors": [{"P": [0]}]}, "missing"),
        ({"extra": 1}, "extra"),
    ],
)
def test_a_changed_checkpoint_is_refused(change, message):
    graph = nx.karate_club_graph()
    with pytest.raises(maxenum.CheckpointError, match=message):
        maxenum.maximal(graph, "clique", checkpoint=checkpoint_of(graph) | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"P": [0, 99]}, "99 is not a node"),
        ({"P": [0, 0]}, "twice"),
        ({"P": [0, 1]}, "not a maximal solution"),
        ({"P": [0, 33]}, "not a maximal solution"),
        ({"depth": 2}, "depth"),
        ({"depth": 0}, "depth"),
        ({"w": 1, "R": [2, 1]}, "R is not within"),
        ({"w": 1, "R": [0, 1, 11]}, "does not follow"),
        ({"w": 1, "R": [0, 1], "S": [0, 4, 6]}, "not a child"),
        ({"S": [0, 11]}, "without R"),
        ({"inner": [0, 0, 5]}, "inner"),
        ({"end": {"depth": 4, "w": 1}}, "past the end"),
    ],
)
def test_a_forged_tuple_is_refused(change, message):
    graph = nx.karate_club_graph()
    cursor = {"P": [0, 11], "w": None, "R": None, "S": None, "depth": 1}
    maxenum.maximal(graph, "clique", checkpoint=checkpoint_of(graph) | {"cursors": [cursor]})
    with pytest.raises(maxenum.CheckpointError, match=message):
        forged = checkpoint_of(graph) | {"cursors": [cursor | change]}
        maxenum.maximal(graph, "clique", checkpoint=forged)


def test_the_hash_follows_the_search_and_not_its_spelling():
    graph = nx.karate_club_graph()
    saved = checkpoint_of(graph, "k_plex", k=2)
    respelt = nx.Graph((str(v), str(u)) for u, v in reversed(list(graph.edges)))
    assert checkpoint_of(respelt, "k_plex", k=2, connected=False, min_size=1) == saved
    for options in ({"k": 3}, {"k": 2, "min_size": 4}, {"k": 2, "contains_any": [0]}):
        with pytest.raises(maxenum.CheckpointError, match="another search"):
            maxenum.maximal(graph, "k_plex", checkpoint=saved, **options)
    with pytest.raises(maxenum.CheckpointError, match="made by the algorithm reverse"):
        maxenum.maximal(graph, "k_plex", k=2, checkpoint=saved, algorithm="reverse_basic")


def mutated(cursor, elements, chance):
    fields = cursor.model_dump() | {"inner": list(cursor.inner)}
    part = chance.choice(["P", "w", "R", "S", "depth", "inner"])
    if part == "w":
        fields["w"] = chance.choice([None, *elements])
    elif part == "depth":
        fields["depth"] = chance.randint(0, 4)
    elif part == "inner":
        fields["inner"] = (fields["inner"] or [0, 0, 0]) + [chance.randint(0, 9)] * chance.randint(
            0, 1
        )
        fields["inner"][chance.randrange(len(fields["inner"]))] = chance.randint(0, 6)
    else:
        kept = [one for one in fields[part] or [] if chance.random() < 0.8]
        fields[part] = kept + chance.sample(elements, chance.randint(0, 1))
    return Cursor(**fields)


@every_property
def test_no_mutated_cursor_crashes_or_lists_a_wrong_set(name, params):
    chance, graph = random.Random(1), cases.random_graph(name, 4)
    elements = [list(edge) for edge in graph.edges] if name in cases.OVER_EDGES else list(graph)
    solutions, read, refused = set(brute_force(graph, name, **params)), as_graph(graph), 0
    for algorithm in algorithms(name):
        plan = plan_for(read, name, params, algorithm=algorithm)
        for _ in range(60):
            walk = plan.walk(plan.start.cursors[0])
            walk.advance(Budget(steps=chance.randint(1, 60)))
            cursor = mutated(walk.cursor() or plan.start.cursors[0], elements, chance)
            forged = plan.start.model_copy(update={"cursors": [cursor]})
            try:
                # Without the audit, which a large graph can outlast, it must only stay in bounds.
                plan.walk(cursor).advance(Budget(steps=300))
                found = multiset(drain(Run(plan_for(read, name, params, forged))))
            except maxenum.CheckpointError:
                refused += 1
            else:
                assert set(found) <= solutions
                assert set(found.values()) <= {1}, cursor
    assert refused > 10


def pinned_graph(name):
    nodes = 7 if name in cases.OVER_EDGES else 13
    pairs = [(u, v) for u in range(nodes) for v in range(nodes) if u != v]
    arcs = [(u, v) for u, v in pairs if (7 * u * u + 3 * v * v + u * v) % 11 < 3]
    return nx.DiGraph(arcs) if name == "directed_acyclic" else nx.Graph(arcs)


def digest(solutions):
    return hashlib.sha256(json.dumps(solutions).encode()).hexdigest()[:16]


def stored_record(name, params, algorithm):
    plan = plan_for(pinned_graph(name), name, params, algorithm=algorithm)
    whole, run = drain(Run(plan)), Run(plan)
    run.advance(Budget(60, solutions=len(whole) // 2))
    run.advance(Budget(60, steps=3))
    checkpoint = run.checkpoint().model_dump(mode="json")
    return {"property": name, "params": params, "order": digest(whole), "checkpoint": checkpoint}


def test_stored_orders_and_checkpoints_still_hold():
    records = [json.loads(line) for line in STORED.read_text().splitlines()]
    assert {record["property"] for record in records} >= {name for name, _ in PROPERTIES}
    for record in records:
        name, params, checkpoint = record["property"], record["params"], record["checkpoint"]
        graph, algorithm = pinned_graph(name), checkpoint["algorithm"].split("/")[0]
        whole = drain(Run(plan_for(graph, name, params, algorithm=algorithm)))
        assert digest(whole) == record["order"], record
        rest = drain(Run(plan_for(graph, name, params, checkpoint)))
        assert rest == whole[checkpoint["emitted"] :], record
