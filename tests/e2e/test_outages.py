"""The API and a worker as separate commands, on a Redis that goes away or fills up."""

import subprocess

import pytest

from tests.app.samples import (
    KITE,
    KITE_CLIQUES,
    KITE_TEXT,
    assert_problem,
    canonical,
    one_from_each_triangle,
    triangles,
)
from tests.processes import MAXENUM, Redis, Server, Worker, environment, is_running, wait_until

CLIQUES = {"graph": KITE, "property": "clique"}


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    with Redis(tmp_path_factory.mktemp("redis"), "--maxmemory-policy", "allkeys-lru") as redis:
        yield redis


@pytest.fixture(scope="module")
def api(redis, tmp_path_factory):
    """Started before its Redis."""
    redis.kill()
    with Server(tmp_path_factory.mktemp("api"), workers=0, redis_url=redis.url) as server:
        assert_problem(server.http.get("/v1/jobs"), 503, "unavailable")
        redis.start()
        wait_until(lambda: "allkeys-lru" in server.log, "the warning about eviction")
        yield server


def test_jobs_wait_for_a_worker_to_join(redis, api, tmp_path):
    def check():
        command = [*MAXENUM, "worker", "--check"]
        return subprocess.run(command, env=environment(redis=redis.url)).returncode

    assert_problem(api.http.get("/readyz"), 503, "unavailable", "worker")
    job = api.submit(**CLIQUES)
    assert (job["state"], check()) == ("queued", 1)
    with Worker(tmp_path / "worker.log", redis.url) as worker:
        assert canonical(api.solutions(job["id"])) == KITE_CLIQUES
        assert (api.http.get("/readyz").status_code, check()) == (200, 0)
        family = worker.family()
        assert worker.stop() == 0
        assert not any(map(is_running, family))
        assert job["id"] in worker.log


def test_all_carries_on_when_redis_is_back(redis, api, tmp_path):
    job = api.submit(**triangles(8))["id"]
    events = api.events(job)
    assert next(events).json()["state"] == "queued"
    redis.kill()
    with Worker(tmp_path / "worker.log", redis.url):
        http = api.http
        for path in ("/readyz", "/v1/graphs", f"/v1/jobs/{job}", f"/v1/jobs/{job}/events"):
            assert_problem(http.get(path), 503, "unavailable", "Redis")
        refusal = http.post("/v1/jobs", json=CLIQUES)
        assert_problem(refusal, 503, "unavailable")
        assert refusal.headers["retry-after"]
        assert http.get("/healthz").status_code == 200
        assert "maxenum_redis_up 0.0" in http.get("/metrics").text

        redis.start()
        solutions = [s for event in events for s in event.json().get("solutions", [])]
        assert canonical(solutions) == canonical(one_from_each_triangle(8))


def test_a_full_redis_stalls_jobs_and_loses_nothing(redis, api, tmp_path):
    redis.client.config_set("maxmemory-policy", "noeviction")
    with Worker(tmp_path / "worker.log", redis.url):
        wait_until(lambda: api.http.get("/readyz").is_success, "the worker")
        redis.client.config_set("maxmemory", redis.client.info("memory")["used_memory"] + 2_000_000)
        job = api.submit(**triangles(11))["id"]
        wait_until(lambda: api.job(job)["reason"] == "out_of_memory", "the job to stall")
        redis.client.config_set("maxmemory", 1)
        assert_problem(
            api.http.post("/v1/graphs", content=KITE_TEXT), 507, "storage_full", "memory"
        )
        assert api.http.get(f"/v1/jobs/{job}/solutions?limit=1").json()["solutions"]

        redis.client.config_set("maxmemory", 0)
        assert sorted(map(sorted, api.solutions(job))) == one_from_each_triangle(11)
