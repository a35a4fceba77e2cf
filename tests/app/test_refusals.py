"""Bad input gets a 4xx that names the cause, and leaves nothing behind."""

import gzip
import json

import pytest

from tests.app.samples import KITE, KITE_TEXT, assert_problem, triangles

CLIQUES = {"graph": KITE, "property": "clique"}


@pytest.fixture
def refusing(http):
    yield http
    assert http.get("/v1/jobs").json()["jobs"] == http.get("/v1/graphs").json()["graphs"] == []


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"property": "cliqe"}, ["cliqe", "clique"]),
        ({"property": None}, ["property"]),
        ({"minsize": 3}, ["minsize", "min_size"]),
        ({"k": 2}, ["`k`", "into `params`"]),
        ({"format": "gml"}, ["format"]),
        ({"graph": 7}, ["graph", "id"]),
        ({"limit": 0}, ["limit", "1"]),
        ({"limit": True}, ["limit", "number"]),
        ({"limit": 2**64}, ["limit"]),
        ({"skip": -1}, ["skip"]),
        ({"skip": 1, "workers": 2}, ["skip", "worker"]),
        ({"workers": 0}, ["workers"]),
        ({"time_limit_s": 0}, ["time_limit_s"]),
        ({"min_size": 3, "max_size": 2}, ["max_size", "3"]),
        ({"params": {"k": 2}}, ["k"]),
        ({"property": "k_plex"}, ["k"]),
        ({"property": "k_plex", "params": {"k": 0}}, ["k", "1"]),
        ({"contains_all": [99]}, ["contains_all", "99"]),
        ({"property": "directed_acyclic"}, ["directed"]),
        ({"property": "chordal_subgraph", "algorithm": "branch"}, ["branch", "reverse"]),
        ({"algorithm": "magic"}, ["algorithm", "reverse"]),
        ({"property": "common_subgraph"}, ["other"]),
        ({"other": KITE}, ["other"]),
    ],
    ids=lambda value: json.dumps(value)[:40],
)
def test_a_bad_field(refusing, fields, words):
    assert_problem(refusing.post("/v1/jobs", json=CLIQUES | fields), 422, "invalid_request", *words)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b'{"graph": ', ["line 1", "column 11"]),
        (b"\xff\xfe\xfd", ["JSON"]),
        (b"[" * 100_000, ["nested"]),
        (b'{"min_size": ' + b"9" * 5000 + b"}", ["digits"]),
        (b'{"params": {"k": NaN}}', ["params", "nan"]),
        (b'{"contains_all": ["\\ud800"]}', ["contains_all", "surrogate"]),
    ],
    ids=["cut short", "binary", "deep", "long number", "NaN", "surrogate"],
)
def test_a_body_that_is_no_json(refusing, body, words):
    assert_problem(refusing.post("/v1/jobs", content=body), 400, "malformed", *words)


def test_a_body_without_the_fields(refusing):
    assert_problem(refusing.post("/v1/jobs"), 422, "invalid_request", "graph", "property")
    assert_problem(refusing.post("/v1/jobs", json=[1]), 422, "invalid_request", "object")


def test_a_bad_form(refusing):
    def post(**fields):
        return refusing.post("/v1/jobs", data=fields, files={"graph": ("kite.txt", KITE_TEXT)})

    assert_problem(post(property="clique", params="k=2"), 400, "malformed", "params", "JSON")
    assert_problem(post(property="clique", limit="few"), 422, "invalid_request", "limit")
    assert_problem(post(property="clique", format="pdf"), 422, "invalid_request", "graphml")
    assert_problem(post(property=["clique", "cut"]), 422, "invalid_request", "twice")
    assert_problem(post(property="clique", graph="abc"), 422, "invalid_request", "not both")
    wrong_part = refusing.post("/v1/graphs", files={"graph": ("kite.txt", KITE_TEXT)})
    assert_problem(wrong_part, 422, "invalid_request", "`file`")


def test_a_form_that_was_cut_short(refusing):
    whole = refusing.build_request("POST", "/v1/graphs", files={"file": ("kite.txt", KITE_TEXT)})
    headers = {"content-type": whole.headers["content-type"]}
    cut = whole.read().partition(b"3 4\n")[0]
    assert_problem(refusing.post("/v1/graphs", content=cut, headers=headers), 400, "malformed")


def test_a_malformed_file_is_refused_with_its_line(refusing):
    text = b"p edge 3 2\ne 1 2\ne 2 x\n"
    assert_problem(refusing.post("/v1/graphs", content=text), 422, "bad_graph", "line 3")
    job = refusing.post("/v1/jobs", data={"property": "clique"}, files={"graph": ("g.clq", text)})
    assert_problem(job, 422, "bad_graph", "line 3")
    cut = gzip.compress(KITE_TEXT)[:-10]
    assert_problem(refusing.post("/v1/graphs", content=cut), 422, "bad_graph")


@pytest.mark.parametrize("text", [b"# kite\n1 2\n2 3\n", b"a,b\nb,c\n", b"1 2\n2 3\n3 4\n4 5\n"])
def test_a_file_whose_line_breaks_curl_stripped(refusing, text):
    headers = {"content-type": "application/x-www-form-urlencoded"}
    response = refusing.post("/v1/graphs", content=text.replace(b"\n", b""), headers=headers)
    assert_problem(response, 422, "bad_graph", "--data-binary")


def test_a_bad_graph_in_a_request(refusing):
    def post(**fields):
        return refusing.post("/v1/jobs", json=CLIQUES | fields)

    assert_problem(post(graph={"edges": [[1]]}), 422, "bad_graph", "edge")
    assert_problem(
        post(property="common_subgraph", other={"egdes": []}), 422, "bad_graph", "`other`"
    )
    assert_problem(post(graph="0" * 32), 404, "not_found", "graph")
    assert_problem(post(graph="kite.txt"), 404, "not_found", "graph=@FILE")


def test_a_tiny_file_that_declares_a_huge_graph(refusing):
    response = refusing.post("/v1/graphs", content=b"p edge 1000000000000 1\ne 1 2\n")
    assert_problem(response, 413, "too_large", "max_nodes")


@pytest.mark.parametrize("algorithm", ["reverse", "branch"])
def test_a_checkpoint_that_is_forged_or_from_another_search(server, http, algorithm):
    request = triangles(4, algorithm=algorithm)
    job = server.submit(**request, limit=20)["id"]
    server.wait_for(job, "paused")
    saved = http.get(f"/v1/jobs/{job}/checkpoint").json()
    (cursor,) = saved["cursors"]

    def refused(request, checkpoint, *words):
        response = http.post("/v1/jobs", json=request | {"checkpoint": checkpoint})
        assert_problem(response, 422, "bad_checkpoint", *words)

    refused(triangles(5, algorithm=algorithm), saved, "search")
    refused(request | {"min_size": 2}, saved, "search")
    refused(request, saved | {"version": 99}, "version")
    refused(request, "text")
    refused(request, {})
    for forgery in ({"P": [0, 1, 2]}, {"S": [99]}, {"w": 10**30}, {"depth": -1}, {"depth": 10**9}):
        refused(request, saved | {"cursors": [cursor | forgery]})
    assert [listed["id"] for listed in http.get("/v1/jobs").json()["jobs"]] == [job]


def test_an_unknown_route_method_or_query(refusing):
    assert_problem(refusing.get("/v1/nothing"), 404, "not_found")
    assert_problem(refusing.get("/v1/jobs/a:b"), 404, "not_found", "job")
    wrong_method = refusing.put("/v1/jobs")
    assert_problem(wrong_method, 405, "method_not_allowed", "PUT")
    assert wrong_method.headers["allow"] == "GET, POST"
    assert_problem(refusing.get("/v1/jobs?limt=3"), 422, "invalid_request", "limt", "`limit`")
    misspelt = refusing.post("/v1/graphs?directd=true", content=KITE_TEXT)
    assert_problem(misspelt, 422, "invalid_request", "`directed`")
    misplaced = refusing.post("/v1/jobs?property=clique", content=KITE_TEXT)
    assert_problem(misplaced, 422, "invalid_request", "`property`", "body")
    bad_id = refusing.get("/v1/jobs/a/events", headers={"Last-Event-ID": "soon"})
    assert_problem(bad_id, 422, "invalid_request", "Last-Event-ID")
