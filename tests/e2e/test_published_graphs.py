"""Real graphs through HTTP. Those from the shared data are skipped where it is absent."""

import json
import subprocess
from collections import Counter

import networkx as nx
import pytest

from tests.e2e.accidents import solutions_across_a_kill
from tests.processes import Server
from tests.shared_data import shared_file


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("published"), lease_s=1) as server:
        yield server


def as_multiset(solutions):
    return Counter(map(frozenset, solutions))


@pytest.mark.parametrize("algorithm", ["reverse", "reverse_basic", "branch"])
def test_cliques_of_les_miserables(server, algorithm):
    graph = nx.les_miserables_graph()
    job = server.submit(graph=nx.node_link_data(graph), property="clique", algorithm=algorithm)
    assert as_multiset(server.solutions(job["id"])) == as_multiset(nx.find_cliques(graph))


@pytest.mark.parametrize(("name", "count"), [("as-caida", 43_949), ("wiki-vote", 459_003)])
def test_cliques_by_reverse_search(server, name, count):
    path = shared_file(f"data/bench/{name}.txt.gz")
    job = server.submit(graph=server.upload(path), property="clique", algorithm="reverse")["id"]
    expected = as_multiset(nx.find_cliques(nx.read_edgelist(path, nodetype=int)))
    solutions = server.solutions(job)
    assert len(solutions) == count
    assert as_multiset(solutions) == expected

    curl = ["curl", "-sSN", "--noproxy", "*", f"{server.url}/v1/jobs/{job}/events"]
    data = [line[6:] for line in subprocess.check_output(curl).splitlines() if line[:5] == b"data:"]
    assert [s for text in data for s in json.loads(text).get("solutions", [])] == solutions


@pytest.mark.parametrize(
    ("graph", "other", "count"),
    [
        ("morphine", "codeine", 6_506),
        ("cholesterol", "cortisol", 54_194),
        ("paclitaxel", "docetaxel", 65_063),
    ],
)
def test_common_subgraphs_of_drugs_across_a_killed_worker(server, graph, other, count):
    request = {"property": "common_subgraph", "params": {"node_label": "element"}}
    for field, name in (("graph", graph), ("other", other)):
        request[field] = server.upload(shared_file(f"data/molecules/{name}.smi"))
    undisturbed = server.solutions(server.submit(**request)["id"])
    assert len({frozenset(map(tuple, mapping)) for mapping in undisturbed}) == count
    assert len(undisturbed) == count
    assert solutions_across_a_kill(server, request) == undisturbed
