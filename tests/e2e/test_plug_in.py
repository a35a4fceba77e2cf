"""The example plug-in, installed as a package beside a real server."""

import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from tests.oracle import maximal_subsets, multiset
from tests.processes import Server

EXAMPLE = Path(__file__).parents[2] / "examples" / "maxenum-budget"
GRAPH = nx.petersen_graph()
COSTS = {node: 1 + node % 3 for node in GRAPH}


def request(costs, **options):
    nodes = [{"id": node, "cost": cost} for node, cost in costs.items()]
    graph = {"nodes": nodes, "edges": [{"source": u, "target": v} for u, v in GRAPH.edges]}
    return {"graph": graph, "property": "within_budget", "params": {"budget": 6}, **options}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plug-in")
    source = shutil.copytree(EXAMPLE, folder / "source")
    install = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--no-build-isolation"]
    where = ["--python", sys.executable, "--target", folder / "site"]
    subprocess.run([*install, *where, source], check=True)
    with Server(folder, env={"PYTHONPATH": str(folder / "site")}) as running:
        yield running


def test_it_is_in_the_catalogue(server):
    catalogue = server.http.get("/v1/properties").json()
    entries = catalogue["properties"] if isinstance(catalogue, dict) else catalogue
    (entry,) = (one for one in entries if one["name"] == "within_budget")
    assert entry["class"] == "commutable"
    assert entry["params"]["required"] == ["budget"]


def test_it_runs_pauses_and_resumes(server):
    def is_good(nodes):
        return sum(COSTS[node] for node in nodes) <= 6 and nx.is_connected(GRAPH.subgraph(nodes))

    job = server.submit(**request(COSTS, limit=5))
    assert len(server.solutions(job["id"])) == 5
    assert server.job(job["id"])["state"] == "paused"
    server.http.post(f"/v1/jobs/{job['id']}/resume").raise_for_status()
    server.wait_for(job["id"], "finished")
    assert multiset(server.solutions(job["id"])) == multiset(maximal_subsets(list(GRAPH), is_good))


def test_its_parameters_are_checked(server):
    response = server.http.post("/v1/jobs", json=request(COSTS, params={"budget": -1}))
    assert response.status_code == 422
    assert "budget" in response.json()["detail"]


def test_raising_fails_its_own_job_and_keeps_the_checkpoint(server):
    broken = server.submit(**request(COSTS | {7: -1}))
    sound = server.submit(graph={"edges": [[1, 2]]}, property="clique")
    assert "the cost of node 7 is negative" in server.wait_for(broken["id"], "failed")["error"]
    assert server.http.get(f"/v1/jobs/{broken['id']}/checkpoint").json()["cursors"]
    assert server.solutions(sound["id"]) == [[1, 2]]
