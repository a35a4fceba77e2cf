import csv
import io
import json
from contextlib import closing

import httpx
import pytest
import redis

from tests.app.conftest import WINDOW_BYTES
from tests.app.samples import KITE, assert_problem, canonical, endless, triangles
from tests.processes import Server, wait_until


@pytest.fixture(scope="module")
def running_server(tmp_path_factory):
    """It keeps nothing, so that a job has only its window."""
    settings = {"result_window_bytes": WINDOW_BYTES, "kept_result_bytes": 0}
    with Server(tmp_path_factory.mktemp("window"), workers=2, **settings) as server:
        yield server
        assert "Traceback" not in server.log, server.log


@pytest.fixture
def finished(server):
    """A finished job's id, and its 729 solutions."""
    job = server.submit(**triangles(6))["id"]
    return job, server.solutions(job)


def test_events_are_numbered_and_carry_their_checkpoint(server):
    job = server.submit(**triangles(9))["id"]
    *events, end = (event for event in server.events(job) if event.event != "progress")
    assert len(events) > 1
    position = 0
    for event in events:
        batch = event.json()
        assert (event.event, batch["first"]) == ("solutions", position)
        position += len(batch["solutions"])
        assert int(event.id) == batch["checkpoint"]["emitted"] == position
    assert (end.event, end.id, end.json()["state"]) == ("end", f"{3**9}.end", "finished")
    assert server.http.get(f"/v1/jobs/{job}/checkpoint").json()["cursors"] == []


@pytest.mark.parametrize("position", [0, 1, 2, 365, 728, 729])
def test_a_stream_continues_at_any_position(server, finished, position):
    job, solutions = finished
    assert server.solutions(job, after=position) == solutions[position:]
    # A browser repeats its first URL and adds the header.
    events = server.events(job, str(position), after=5)
    batches = [event.json()["solutions"] for event in events if event.event == "solutions"]
    assert [solution for batch in batches for solution in batch] == solutions[position:]


def test_the_end_id_gets_204_until_the_job_is_resumed(server, http):
    job = server.submit(**triangles(3, limit=10))["id"]
    *_, end = server.events(job)
    assert end.id == "10.end"
    assert http.get(f"/v1/jobs/{job}/events", headers={"Last-Event-ID": end.id}).status_code == 204
    http.post(f"/v1/jobs/{job}/resume").raise_for_status()
    events = [event for event in server.events(job, end.id) if event.event != "progress"]
    assert (events[0].json()["first"], events[-1].id) == (10, "27.end")


def test_without_solutions_only_progress_and_end_come(server, http):
    job = server.submit(**endless())["id"]
    events = server.events(job, solutions="false")
    progress = next(events)
    assert (progress.event, progress.json()["id"]) == ("progress", job)
    http.post(f"/v1/jobs/{job}/cancel")
    *middle, end = events
    assert {event.event for event in middle} <= {"progress"}
    assert (end.event, end.json()["state"]) == ("end", "cancelled")


def test_names_cannot_break_an_event(server, http):
    names = ["a\n\nevent: end", 'b"\\', "c\u2028\u0085\r", "José 😀"]
    graph = {"edges": [[u, v] for u in names for v in names if u < v]}
    job = server.submit(graph=graph, property="clique", contains_all=names)["id"]
    assert canonical(server.solutions(job)) == canonical([names])
    lines = http.get(f"/v1/jobs/{job}/events").text.splitlines()
    assert all(line.startswith(("id: ", "event: ", "data: ")) for line in lines if line)
    assert len(http.get(f"/v1/jobs/{job}/download").text.splitlines()) == 1


def test_pages_of_solutions(http, finished):
    job, solutions = finished
    path = f"/v1/jobs/{job}/solutions"
    assert http.get(path).json() == {"first": 0, "solutions": solutions}
    assert http.get(f"{path}?after=100&limit=3").json() == {
        "first": 100,
        "solutions": solutions[100:103],
    }
    assert http.get(f"{path}?after=729").json() == {"first": 729, "solutions": []}
    assert_problem(http.get(f"{path}?after=-1"), 422, "invalid_request", "after")
    assert_problem(http.get(f"/v1/jobs/{job}/events?after=730"), 422, "invalid_request", "729")


def test_downloads(http, finished):
    job, solutions = finished
    ndjson = http.get(f"/v1/jobs/{job}/download")
    assert ndjson.headers["content-type"] == "application/x-ndjson"
    assert [json.loads(line) for line in ndjson.text.splitlines()] == solutions
    table = http.get(f"/v1/jobs/{job}/download?format=csv&after=700")
    assert table.headers["content-disposition"] == f'attachment; filename="{job}.csv"'
    assert [list(map(int, row)) for row in csv.reader(io.StringIO(table.text))] == solutions[700:]


def test_csv_keeps_a_formula_as_text(server, http):
    job = server.submit(graph={"edges": [["=1+1", "a,b"]]}, property="clique")["id"]
    text = http.get(f"/v1/jobs/{job}/download?format=csv").text
    assert list(csv.reader(io.StringIO(text))) == [["'=1+1", "a,b"]]


def test_csv_of_tables_holds_the_joined_rows(http):
    files = [("graph", ("a.csv", b"id,x\n1,p\n2,q\n")), ("graph", ("b.csv", b"id,y\n1,r\n"))]
    fields = {"property": "full_disjunction", "format": "tables"}
    job = http.post("/v1/jobs", data=fields, files=files).raise_for_status().json()["id"]
    rows = csv.DictReader(io.StringIO(http.get(f"/v1/jobs/{job}/download?format=csv").text))
    assert sorted((row["id"], row["x"], row["y"]) for row in rows) == [
        ("1", "p", "r"),
        ("2", "q", ""),
    ]


def test_a_download_is_whole_at_the_limit(server, http):
    job = server.submit(**endless(limit=100))["id"]
    assert len(http.get(f"/v1/jobs/{job}/download").text.splitlines()) == 100


@pytest.mark.parametrize(
    ("method", "suffix"), [("POST", "/pause"), ("POST", "/cancel"), ("DELETE", "")]
)
def test_a_download_that_is_not_whole_is_aborted(server, http, method, suffix):
    job = server.submit(**endless())["id"]
    with http.stream("GET", f"/v1/jobs/{job}/download") as response:
        chunks = response.iter_bytes()
        next(chunks)
        http.request(method, f"/v1/jobs/{job}{suffix}").raise_for_status()
        with pytest.raises(httpx.RemoteProtocolError, match="incomplete"):
            list(chunks)


def test_a_count_has_nothing_to_download(server, http):
    job = server.submit(graph=KITE, property="clique", count_only=True)["id"]
    assert_problem(http.get(f"/v1/jobs/{job}/download"), 409, "conflict", "count_only")


def test_an_unread_job_waits_within_its_window(server, http):
    def memory_bytes():
        with redis.Redis.from_url(server.redis_url) as client:
            return client.info("memory")["used_memory"]

    before = memory_bytes()
    job = server.submit(**endless())["id"]
    waiting = server.wait_for(job, "waiting")
    page = http.get(f"/v1/jobs/{job}/solutions?after={waiting['emitted'] - 1}").json()
    assert len(page["solutions"]) == 1
    # Looking freed nothing, and another job's whole life later this one has not moved.
    server.solutions(server.submit(graph=KITE, property="clique")["id"])
    later = server.job(job)
    assert (later["state"], later["emitted"], later["held_from"]) == (
        "waiting",
        waiting["emitted"],
        0,
    )
    assert memory_bytes() - before < 3 * WINDOW_BYTES

    http.get(f"/v1/jobs/{job}/solutions?after={waiting['emitted']}&release=true").raise_for_status()
    wait_until(lambda: server.job(job)["emitted"] > waiting["emitted"], "the job to go on")


def read_past_the_window(server, job):
    """Return the solutions read."""
    solutions = []
    with closing(server.events(job)) as events:
        while not server.job(job)["held_from"] > 10:
            solutions += next(events).json().get("solutions", [])
    return solutions


def test_a_position_that_left_the_window_can_be_computed_again(server, http):
    job = server.submit(**endless())["id"]
    solutions = read_past_the_window(server, job)
    for route in ("events", "solutions", "download"):
        problem = assert_problem(http.get(f"/v1/jobs/{job}/{route}?after=7"), 410, "gone")
        assert problem["first"] > 10
    again = server.submit(**problem["request"] | {"limit": 50})["id"]
    assert server.solutions(again) == solutions[7:57]


def test_a_parallel_job_says_that_its_order_cannot_be_repeated(server, http):
    job = server.submit(**endless(workers=2))["id"]
    read_past_the_window(server, job)
    problem = assert_problem(http.get(f"/v1/jobs/{job}/events?after=7"), 410, "gone", "order")
    assert problem["request"] is None


def test_a_stalled_reader_holds_up_only_its_own_job(server, http):
    stalled = server.submit(**endless())["id"]
    with http.stream("GET", f"/v1/jobs/{stalled}/download") as response:
        server.wait_for(stalled, "waiting")
        assert len(server.solutions(server.submit(**triangles(11))["id"])) == 3**11
        assert server.job(stalled)["held_bytes"] < 2 * WINDOW_BYTES
        first = json.loads(next(response.iter_lines()))
    assert [first] == server.solutions(server.submit(**endless(limit=1))["id"])
