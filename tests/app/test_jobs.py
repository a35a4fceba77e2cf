import json
import subprocess

import pytest

from tests.app.samples import (
    KITE,
    KITE_CLIQUES,
    KITE_TEXT,
    assert_problem,
    canonical,
    endless,
    one_from_each_triangle,
    triangles,
)
from tests.processes import wait_until


def curl(*arguments):
    command = ["curl", "--silent", "--show-error", "--noproxy", "*", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_a_job_runs_to_its_end(server, http):
    response = http.post("/v1/jobs", json={"graph": KITE, "property": "clique"})
    assert response.status_code == 202
    assert canonical(server.solutions(response.json()["id"])) == KITE_CLIQUES
    job = http.get(response.headers["location"]).json()
    expected = {"state": "finished", "reason": None, "error": None, "property": "clique"}
    expected |= {"params": {}, "emitted": 2, "sizes": {"2": 1, "3": 1}}
    assert {name: job[name] for name in expected} == expected
    assert {"algorithm", "progress", "created_at"} <= job.keys()


def test_one_curl_line_submits_and_another_streams(server, tmp_path):
    (path := tmp_path / "kite.txt").write_bytes(KITE_TEXT)
    job = json.loads(curl("-F", f"graph=@{path}", "-F", "property=clique", f"{server.url}/v1/jobs"))
    text = curl("-N", f"{server.url}/v1/jobs/{job['id']}/events")
    events = [dict(line.split(": ", 1) for line in b.split("\n")) for b in text.split("\n\n")[:-1]]
    batches = [json.loads(event["data"]) for event in events if event["event"] == "solutions"]
    assert canonical(s for batch in batches for s in batch["solutions"]) == KITE_CLIQUES
    assert (events[-1]["event"], events[-1]["id"]) == ("end", "2.end")


def test_curl_d_needs_no_content_type(server, http):
    graph = http.post("/v1/graphs", content=KITE_TEXT).json()["id"]
    for data in (
        json.dumps({"graph": graph, "property": "clique"}),
        f"graph={graph}&property=clique",
    ):
        job = json.loads(curl("-d", data, f"{server.url}/v1/jobs"))
        assert canonical(server.solutions(job["id"])) == KITE_CLIQUES


def test_a_form_takes_json_text_and_reading_options(server, http):
    table = b"from;to;score\na;b;9\nb;c;9\na;c;9\nc;d;9\nb;d;1\nd;e;9\n"
    fields = {"property": "k_plex", "params": '{"k": 1}', "contains_all": '["c"]', "min_size": "2"}
    fields |= {"weight": "score", "min_weight": "5", "count_only": "false", "max_size": ""}
    job = http.post("/v1/jobs", data=fields, files={"graph": ("t.csv", table)}).json()
    assert canonical(server.solutions(job["id"])) == [["a", "b", "c"], ["c", "d"]]
    assert "1 edge with 'score' below 5 dropped" in " ".join(job["notes"])


def test_a_form_takes_two_graphs_and_a_checkpoint_file(server, http):
    files = {"graph": ("a.txt", b"1 2\n")}
    fields = {"property": "common_subgraph", "other": '{"edges": [["x", "y"]]}'}
    first = http.post("/v1/jobs", data=fields | {"limit": "1"}, files=files).json()
    solutions = server.solutions(first["id"])
    files["checkpoint"] = ("saved.json", http.get(f"/v1/jobs/{first['id']}/checkpoint").content)
    solutions += server.solutions(http.post("/v1/jobs", data=fields, files=files).json()["id"])
    assert canonical(solutions) == [[[1, "x"], [2, "y"]], [[1, "y"], [2, "x"]]]


def test_an_empty_graph_finishes_with_no_solutions(server):
    job = server.submit(graph={"edges": []}, property="clique")
    assert server.solutions(job["id"]) == []
    assert server.job(job["id"])["state"] == "finished"


@pytest.mark.parametrize("way", ["json", "params", "data"])
def test_a_limit_pauses_and_resume_takes_a_new_one(server, http, way):
    job = server.submit(**endless(limit=1000))["id"]
    solutions = server.solutions(job)
    assert (server.job(job)["state"], server.job(job)["reason"]) == ("paused", "limit")
    http.post(f"/v1/jobs/{job}/resume", **{way: {"limit": 500}}).raise_for_status()
    solutions += server.solutions(job, after=1000)
    assert len(solutions) == len({frozenset(solution) for solution in solutions}) == 1500
    assert {len(solution) for solution in solutions} == {30}


def test_a_time_limit_pauses(server):
    job = server.submit(**endless(count_only=True, time_limit_s=0.05))
    assert server.wait_for(job["id"], "paused")["reason"] == "time_limit"


def test_skip_and_count_only(server):
    everything = server.solutions(server.submit(**triangles(4))["id"])
    skipping = server.submit(**triangles(4, skip=70))["id"]
    assert server.solutions(skipping) == everything[70:]
    assert server.job(skipping)["emitted"] == 81
    counting = server.submit(**triangles(4, count_only=True))["id"]
    assert server.solutions(counting) == []
    assert server.job(counting)["sizes"] == {"4": 81}


def test_several_workers_share_a_job(server):
    job = server.submit(**triangles(9, workers=2))
    assert canonical(server.solutions(job["id"])) == canonical(one_from_each_triangle(9))


def test_pause_resume_cancel_and_delete(server, http):
    job = server.submit(**endless(count_only=True))["id"]
    path = f"/v1/jobs/{job}"
    wait_until(lambda: server.job(job)["emitted"], "the first count")
    paused = http.post(f"{path}/pause").json()
    assert (paused["state"], paused["reason"]) == ("paused", "user")
    assert http.get(f"{path}/checkpoint").json()["emitted"] == paused["emitted"]
    http.post(f"{path}/resume").raise_for_status()
    wait_until(lambda: server.job(job)["emitted"] > paused["emitted"], "the count to go on")
    assert http.post(f"{path}/cancel").json()["state"] == "cancelled"
    assert_problem(http.post(f"{path}/resume"), 409, "conflict", "cancelled")
    assert http.delete(path).json()["id"] == job
    for suffix in ("", "/events", "/solutions", "/download", "/checkpoint"):
        assert_problem(http.get(path + suffix), 404, "not_found")
    assert http.get("/v1/graphs").json()["graphs"] == []


def test_a_small_job_passes_endless_ones(server):
    busy = [server.submit(**endless(count_only=True))["id"] for _ in range(4)]
    wait_until(lambda: all(server.job(job)["emitted"] for job in busy), "the endless jobs")
    small = server.submit(graph=KITE, property="clique")
    assert canonical(server.solutions(small["id"])) == KITE_CLIQUES


def test_the_list_comes_newest_first_in_pages(server, http):
    ids = [server.submit(graph=KITE, property="clique")["id"] for _ in range(3)]
    first = http.get("/v1/jobs?limit=2").json()
    second = http.get("/v1/jobs", params={"before": first["next"]}).json()
    assert [job["id"] for job in first["jobs"] + second["jobs"]] == ids[::-1]
    assert second["next"] is None


def test_an_idempotency_key_stands_for_one_job(http):
    def post(key, **request):
        return http.post("/v1/jobs", json=triangles(2, **request), headers={"Idempotency-Key": key})

    first, again, other = post("a"), post("a"), post("b")
    assert first.json()["id"] == again.json()["id"] != other.json()["id"]
    assert (again.status_code, again.headers["location"]) == (202, first.headers["location"])
    assert_problem(post("a", limit=1), 422, "invalid_request", "key")
    assert len(http.get("/v1/jobs").json()["jobs"]) == 2
