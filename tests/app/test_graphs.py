import gzip

import pytest

from tests.app.samples import KITE_CLIQUES, KITE_TEXT, assert_problem, canonical


def test_an_upload_says_what_was_read(http):
    response = http.post("/v1/graphs?filename=kite.txt", content=KITE_TEXT + b"4 4\n2 1\n")
    assert response.status_code == 201
    graph = response.json()
    assert (graph["nodes"], graph["edges"], graph["directed"]) == (4, 4, False)
    assert (graph["format"], graph["name"]) == ("edgelist", "kite.txt")
    assert graph["node_attributes"] == graph["edge_attributes"] == []
    assert "loop" in " ".join(graph["notes"])
    assert http.get(response.headers["location"]).json() == graph


@pytest.mark.parametrize(
    "upload",
    [
        {"content": KITE_TEXT},
        {"content": gzip.compress(KITE_TEXT)},
        {"content": KITE_TEXT, "headers": {"content-type": "application/x-www-form-urlencoded"}},
        {"content": [KITE_TEXT[:30], KITE_TEXT[30:]]},
        {"files": {"file": ("kité.txt", KITE_TEXT)}},
        {"json": {"edges": [[1, 2], [2, 3], [1, 3], [3, 4]]}},
    ],
    ids=["raw", "gzip", "curl --data-binary", "chunked", "multipart", "json"],
)
def test_every_way_to_send_a_file(server, upload):
    graph = server.http.post("/v1/graphs", **upload).raise_for_status().json()
    job = server.submit(graph=graph["id"], property="clique")
    assert canonical(server.solutions(job["id"])) == KITE_CLIQUES


def test_reading_options_come_from_the_query_or_the_form(http):
    table = b"from,to,score\na,b,0.9\nb,c,0.2\n"
    options = {"weight": "score", "min_weight": "0.5", "directed": "true"}
    by_query = http.post("/v1/graphs", params=options, content=table).json()
    by_form = http.post("/v1/graphs", data=options, files={"file": ("t.csv", table)}).json()
    assert (by_query["edges"], by_query["directed"]) == (1, True)
    assert (by_form["edges"], by_form["directed"]) == (1, True)


def test_a_large_upload_is_read_whole(http):
    path = "".join(f"{node} {node + 1}\n" for node in range(300_000)).encode()
    for upload in ({"content": path}, {"files": {"file": ("path.txt", path)}}):
        assert http.post("/v1/graphs", **upload).json()["edges"] == 300_000


def test_the_list_comes_newest_first_in_pages(http):
    ids = [http.post("/v1/graphs", content=b"0 %d\n" % n).json()["id"] for n in range(1, 6)]
    first = http.get("/v1/graphs?limit=3").json()
    second = http.get("/v1/graphs", params={"limit": 3, "before": first["next"]}).json()
    assert [graph["id"] for graph in first["graphs"] + second["graphs"]] == ids[::-1]
    assert second["next"] is None
    assert all(graph["bytes"] > 0 for graph in first["graphs"])


def test_a_graph_can_be_deleted_once_no_job_needs_it(server, http):
    graph = http.post("/v1/graphs", content=KITE_TEXT).json()
    path = f"/v1/graphs/{graph['id']}"
    job = server.submit(graph=graph["id"], property="clique", limit=1)
    assert_problem(http.delete(path), 409, "conflict", "job")
    http.delete(f"/v1/jobs/{job['id']}").raise_for_status()
    assert http.delete(path).json() == graph
    assert_problem(http.get(path), 404, "not_found")
    assert_problem(http.delete(path), 404, "not_found")


def test_the_catalogue_describes_each_property(http):
    catalogue = {entry["name"]: entry for entry in http.get("/v1/properties").json()["properties"]}
    assert {"clique", "k_plex", "matching", "common_subgraph"} <= catalogue.keys()
    assert "k" in catalogue["k_plex"]["params"]["properties"]
    assert catalogue["matching"]["element"] == "edge"
    assert all(
        entry["definition"] and entry["class"] and entry["delay"] for entry in catalogue.values()
    )
