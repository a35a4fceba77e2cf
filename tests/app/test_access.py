"""Keys, foreign pages and limits."""

from contextlib import ExitStack

import httpx
import pytest

from tests.app.samples import KITE, KITE_TEXT, assert_problem, endless, triangles
from tests.processes import Server, wait_until

CLIQUES = {"graph": KITE, "property": "clique"}
FRIEND = "https://friend.example"
BOB = {"Authorization": "Bearer bob-key"}


@pytest.fixture(scope="module")
def running_with_keys(tmp_path_factory):
    settings = {"api_keys": "ann-key, bob-key", "cors_origins": FRIEND}
    limits = {"max_jobs": 2, "max_streams": 2, "max_upload_bytes": 200_000, "max_nodes": 9000}
    folder = tmp_path_factory.mktemp("keys")
    with Server(folder, max_stored_bytes=300_000, **settings, **limits) as server:
        yield server


@pytest.fixture
def guarded(running_with_keys):
    """Its `http` sends Ann's key."""
    yield running_with_keys
    running_with_keys.clear()


@pytest.fixture
def stranger(guarded):
    with httpx.Client(base_url=guarded.url, trust_env=False, timeout=60) as client:
        yield client


def test_every_v1_route_needs_a_key(stranger):
    paths = stranger.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if path.startswith("/v1") for method in paths[path]]
    assert len(routes) >= 16
    for method, path in routes:
        for headers in ({}, {"Authorization": "Bearer ann"}, {"Cookie": "maxenum_session=ann-key"}):
            response = stranger.request(
                method, path.format(job_id="a", graph_id="a", position=0), headers=headers
            )
            assert_problem(response, 401, "unauthorized", "key")
            assert response.headers["www-authenticate"] == "Bearer"
    assert all(stranger.get(path).is_success for path in ("/", "/healthz", "/readyz", "/metrics"))


def test_one_key_cannot_see_what_another_has(guarded):
    http = guarded.http
    graph = http.post("/v1/graphs", content=KITE_TEXT).json()["id"]
    job = http.post("/v1/jobs", json=CLIQUES, headers={"Idempotency-Key": "same"}).json()["id"]
    assert http.get("/v1/jobs", headers=BOB).json()["jobs"] == []
    assert http.get("/v1/graphs", headers=BOB).json()["graphs"] == []
    paths = http.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if "{" in path for method in paths[path]]
    for method, path in routes:
        address = path.format(job_id=job, graph_id=graph, position=0)
        response = http.request(method, address, headers=BOB)
        assert_problem(response, 404, "not_found")
    assert_problem(
        http.post("/v1/jobs", json=CLIQUES | {"graph": graph}, headers=BOB), 404, "not_found"
    )

    bobs = http.post("/v1/jobs", json=CLIQUES, headers=BOB | {"Idempotency-Key": "same"}).json()
    assert bobs["id"] != job
    http.delete(f"/v1/jobs/{bobs['id']}", headers=BOB).raise_for_status()
    assert len(guarded.solutions(job)) == 2


def test_a_key_is_traded_for_a_cookie(guarded, stranger):
    job = guarded.submit(**CLIQUES)["id"]
    response = stranger.post("/v1/session", headers={"Authorization": "Bearer ann-key"})
    cookie = response.headers["set-cookie"].lower()
    assert "httponly" in cookie and "samesite=strict" in cookie and "ann-key" not in cookie
    assert len(stranger.get(f"/v1/jobs/{job}/download").text.splitlines()) == 2
    # Another port of the same machine is the same site, so the browser would send the cookie.
    neighbour = stranger.post(f"/v1/jobs/{job}/cancel", headers={"Origin": "http://127.0.0.1:1"})
    assert_problem(neighbour, 403, "forbidden")
    stranger.delete("/v1/session").raise_for_status()
    assert_problem(stranger.get("/v1/jobs"), 401, "unauthorized")


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://foreign.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Host": "foreign.example"},
        {"Host": "localhost.foreign.example:80", "Origin": "http://localhost.foreign.example:80"},
    ],
    ids=str,
)
def test_a_foreign_page_can_neither_submit_nor_read(http, headers):
    assert_problem(
        http.post("/v1/jobs", json=CLIQUES, headers=headers), 403, "forbidden", "MAXENUM_"
    )
    assert_problem(http.get("/v1/jobs", headers=headers), 403, "forbidden")
    assert http.get("/v1/jobs").json()["jobs"] == []


def test_the_servers_own_page_and_links_to_it_work(server, http):
    for host in (f"localhost:{server.port}", f"[::1]:{server.port}", f"127.0.0.1:{server.port}"):
        headers = {"Host": host, "Origin": f"http://{host}"}
        assert http.post("/v1/jobs", json=CLIQUES, headers=headers).status_code == 202
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert http.get("/", headers=link).status_code == 200


def test_a_listed_origin_gets_cors(stranger):
    asking = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "authorization",
    }
    preflight = stranger.options("/v1/jobs", headers=asking | {"Origin": FRIEND})
    assert (preflight.status_code, preflight.headers["access-control-allow-origin"]) == (
        200,
        FRIEND,
    )
    refusal = stranger.get("/v1/jobs", headers={"Origin": FRIEND})
    assert (refusal.status_code, refusal.headers["access-control-allow-origin"]) == (401, FRIEND)
    foreign = stranger.options("/v1/jobs", headers=asking | {"Origin": "https://foreign.example"})
    assert_problem(foreign, 403, "forbidden")


def test_the_limit_on_jobs(guarded):
    first, _ = (guarded.submit(**endless(count_only=True))["id"] for _ in range(2))
    refusal = guarded.http.post("/v1/jobs", json=CLIQUES)
    assert_problem(refusal, 429, "too_many", "jobs")
    assert refusal.headers["retry-after"]
    guarded.http.post(f"/v1/jobs/{first}/cancel")
    guarded.submit(**CLIQUES)


def test_the_limit_on_streams(guarded):
    http = guarded.http
    path = f"/v1/jobs/{guarded.submit(**endless(count_only=True))['id']}/events"
    finished = f"/v1/jobs/{guarded.submit(**triangles(1))['id']}/download"
    with ExitStack() as streams:
        for _ in range(2):
            assert streams.enter_context(http.stream("GET", path)).status_code == 200
        assert_problem(http.get(finished), 429, "too_many", "MAXENUM_MAX_STREAMS")
        assert "maxenum_open_streams 2.0" in http.get("/metrics").text
    wait_until(lambda: "maxenum_open_streams 0.0" in http.get("/metrics").text, "streams to close")
    assert http.get(finished).status_code == 200


def test_the_limit_on_stored_bytes(guarded):
    def upload(start):
        text = "".join(f"{node} {node + 1}\n" for node in range(start, start + 8000))
        return guarded.http.post("/v1/graphs", content=text)

    first, second = upload(0), upload(1)
    assert first.status_code == second.status_code == 201
    assert_problem(upload(2), 507, "storage_full", "delete")
    guarded.http.delete(first.headers["location"]).raise_for_status()
    assert upload(2).status_code == 201


def test_the_limits_on_uploads(guarded):
    def post(content):
        return guarded.http.post("/v1/graphs", content=content)

    assert_problem(post(b"1 2\n" * 50_001), 413, "too_large", "MAXENUM_MAX_UPLOAD_BYTES")
    assert_problem(post(iter([b"1 2\n" * 50_001])), 413, "too_large", "200,000")
    assert_problem(post(b"p edge 9001 1\ne 1 2\n"), 413, "too_large", "9,000")
    assert post(b"1 2\n" * 50_000).status_code == 201
