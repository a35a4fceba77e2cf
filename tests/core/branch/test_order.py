"""`branch/1` is a stored format. If one of these fails, the change needs a new version."""

import hashlib
import json
from pathlib import Path

import networkx as nx
import pytest

import maxenum

STORED = Path(__file__).parent / "stored" / "branch-1.ndjson"
CASES = [json.loads(line) for line in STORED.read_text().splitlines()]


def search(case, **options):
    graph = nx.from_graph6_bytes(case["graph6"].encode())
    return maxenum.maximal(graph, case["property"], **case["options"], **options)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_order_is_kept_and_stored_checkpoints_resume(instruction_set, case):
    whole = list(search(case, algorithm="branch"))
    assert hashlib.sha256(json.dumps(whole).encode()).hexdigest() == case["sha256"]
    for checkpoint in case["checkpoints"]:
        assert checkpoint["algorithm"] == "branch/1"
        assert list(search(case, checkpoint=checkpoint)) == whole[checkpoint["emitted"] :]


LATER = json.loads((STORED.parent / "later-orders.json").read_text())


def digest(case):
    """The first solutions, and the checkpoint after them."""
    data = case["graph6"].encode()
    graph = nx.from_graph6_bytes(data)
    if "acyclic" in case["property"]:
        graph = nx.DiGraph((u, v) if (u * v + u) % 3 else (v, u) for u, v in graph.edges)
    if case.get("sides"):
        nx.set_node_attributes(graph, {node: node % 2 for node in graph}, "bipartite")
        graph.remove_edges_from([(u, v) for u, v in graph.edges if u % 2 == v % 2])
    search = maxenum.maximal(graph, case["property"], limit=500, **case["options"])
    text = json.dumps([list(search), search.checkpoint()["cursors"]])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@pytest.mark.parametrize("case", LATER, ids=lambda case: f"{case['property']} {case['options']}")
def test_the_orders_since_0_2_are_kept(instruction_set, case):
    assert digest(case) == case["sha256"]
