"""The best few, memberships, tables and single solutions, over HTTP and through the client."""

import io
from collections import Counter

import networkx as nx
import pandas as pd
import pytest
from rdkit import Chem

from maxenum_app import Client
from maxenum_app.examples import DIRECTORY
from tests.app.samples import KITE, assert_problem, canonical, endless
from tests.processes import wait_until

CAST = pd.read_csv(DIRECTORY / "les_miserables.csv")
GRAPH = nx.from_pandas_edgelist(CAST, edge_attr="weight")
CLIQUES = list(nx.find_cliques(GRAPH))
EXACT = {"node_label": "element", "edge_label": "order"}


def finished(server, **request):
    request.setdefault("graph", server.upload(DIRECTORY / "les_miserables.csv"))
    job = server.submit(**request)["id"]
    server.wait_for(job, "finished")
    return f"/v1/jobs/{job}"


@pytest.mark.parametrize("workers", [1, 2])
def test_the_heaviest_with_their_scores(server, http, workers):
    job = finished(server, property="clique", top=4, rank_by="edge:weight", workers=workers)
    weights = sorted((GRAPH.subgraph(one).size("weight") for one in CLIQUES), reverse=True)
    best = http.get(f"{job}/best").json()
    assert (best["scores"], best["proven"]) == (weights[:4], True)
    assert [GRAPH.subgraph(one).size("weight") for one in best["solutions"]] == weights[:4]
    for format, read in [("table", pd.read_csv), ("parquet", pd.read_parquet)]:
        table = read(io.BytesIO(http.get(f"{job}/download", params={"format": format}).content))
        assert table.columns.tolist() == ["solution", "size", "node", "score"]
        assert table.groupby("solution")["node"].agg(list).tolist() == best["solutions"]
        assert table.groupby("solution")["score"].first().tolist() == weights[:4]


def test_the_best_so_far_of_a_search_that_never_ends(server, http):
    edges = list(nx.gnp_random_graph(900, 0.9, seed=1).edges)
    job = server.submit(graph={"edges": edges}, property="clique", top=1)["id"]
    best = wait_until(
        lambda: (found := http.get(f"/v1/jobs/{job}/best").json())["solutions"] and found,
        "a clique",
    )
    assert not best["proven"] and best["scores"] == [len(best["solutions"][0])]


def test_memberships_as_json_and_as_a_node_table(server, http):
    job = finished(server, property="clique", memberships=True, workers=2)
    counts = Counter(node for one in CLIQUES for node in one)
    expected = {n: [counts[n], max(len(one) for one in CLIQUES if n in one)] for n in GRAPH}
    answer = http.get(f"{job}/memberships").json()
    assert answer["emitted"] == len(CLIQUES)
    assert {name: rest for name, *rest in answer["memberships"]} == expected
    table = pd.read_csv(io.StringIO(http.get(f"{job}/memberships?format=csv").text))
    assert table.values.tolist() == answer["memberships"]
    assert_problem(http.get(f"{job}/download"), 409, "conflict", "memberships")


def test_one_solution_in_each_form(server, http):
    job = finished(server, property="clique", min_size=10)
    solution = http.get(f"{job}/solutions/1").json()
    subgraph = nx.parse_graphml(http.get(f"{job}/solutions/1?format=graphml").text)
    assert nx.utils.edges_equal(subgraph.edges("weight"), GRAPH.subgraph(solution).edges("weight"))
    assert all(name in http.get(f"{job}/solutions/1?format=svg").text for name in solution)
    assert_problem(http.get(f"{job}/solutions/2"), 404, "not_found", "no solution 2")
    assert_problem(http.get(f"{job}/solutions/0?format=smarts"), 422, "invalid_request", "SMARTS")
    assert_problem(http.get(f"{job}/best"), 409, "conflict", "`top`")


@pytest.mark.parametrize(
    ("property", "other"),
    [("common_edge_subgraph", "CCc1ccccc1O"), ("common_core", ["CCc1ccccc1O", "Oc1ccccc1CN"])],
)
def test_smarts_of_a_pair_and_of_a_series(server, http, property, other):
    graphs = {"graph": {"smiles": "Cc1ccccc1OC"}, "other": {"smiles": other}}
    params = EXACT | {"complete_rings": True}
    job = finished(server, **graphs, property=property, params=params, top=1)
    answer = http.get(f"{job}/best?format=smarts")
    pattern = Chem.MolFromSmarts(answer.text.strip())
    assert (
        pattern.GetNumBonds() == 8 and answer.text == http.get(f"{job}/download?format=smarts").text
    )
    assert Chem.MolFromSmiles("CCc1ccccc1O").HasSubstructMatch(pattern)
    if property == "common_edge_subgraph":
        assert float(answer.headers["Johnson-Similarity"]) == pytest.approx(16**2 / 18**2)


def test_a_job_shows_its_reading_options_and_its_trap(server, http):
    files = {"graph": ("cast.csv", (DIRECTORY / "les_miserables.csv").read_bytes())}
    form = {"property": "k_plex", "params": '{"k": 2}', "min_weight": "5", "limit": "1"}
    job = http.post("/v1/jobs", data=form, files=files).json()
    assert job["read_options"] == {"min_weight": 5}
    assert any("try `min_size`" in note for note in job["notes"])


def test_a_long_job_is_told_what_would_shorten_it(server):
    job = server.submit(**endless(count_only=True))["id"]
    assert "top" in wait_until(lambda: server.job(job)["advice"], "the advice")


def test_a_wrong_rank_names_the_attributes(server, http):
    graph = server.upload(DIRECTORY / "les_miserables.csv")
    request = {"graph": graph, "property": "clique", "top": 1, "rank_by": "edge:score"}
    assert_problem(http.post("/v1/jobs", json=request), 422, "invalid_request", "edge:weight")


def test_the_client_takes_frames_and_gives_answers(server):
    with Client(server.url) as client:
        table = client.submit(CAST, "clique").to_pandas()
        assert canonical(table.groupby("solution")["node"].agg(list)) == canonical(CLIQUES)
        tallying = client.submit(KITE, "clique", memberships=True)
        tallying.wait()
        assert tallying.memberships() == {3: (2, 3), 1: (1, 3), 2: (1, 3), 4: (1, 2)}
        covers = client.submit(KITE, "independent_set", complement=True, top=1)
        assert [len(one) for one in covers] == covers.best()["scores"] == [2]
        first, *series = map(Chem.MolFromSmiles, ["CCCCCCSNON", "CCCCCCPNON", "CNONCF"])
        core = client.submit(first, "common_core", other=series, top=1, **EXACT)
        assert list(core) == [[(7, 8), (8, 9)]]
