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
