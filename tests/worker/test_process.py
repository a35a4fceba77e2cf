"""The worker process: signals, settings, and plug-ins that misbehave."""

import signal

import pytest

from tests.processes import Server, wait_until
from tests.worker.forks import WorkerProcess
from tests.worker.rig import ENDLESS, multiset

PLUG_IN = """
import os, pathlib, signal, time
import maxenum

TRAP = pathlib.Path(__file__).with_name("trap")


class Singletons(maxenum.GraphProperty):
    kind = "hereditary"

    def is_good(self, subset):
        if subset == {4} and TRAP.exists():
            eval(TRAP.read_text())
        return len(subset) == 1


def fail():
    raise ZeroDivisionError("a fault in the plug-in")
"""
SMALL = {"graph": {"edges": [[1, 2], [2, 3]]}, "property": "clique"}


@pytest.mark.anyio
async def test_sigterm_hands_the_range_on_without_waiting_for_the_lease(
    redis, connect, start_worker
):
    user, worker = await connect(redis), start_worker(lease_s=1000, slice_s=1000)
    id = await user.submit(ENDLESS, count_only=True)
    await user.when(id, lambda job: job.emitted)
    assert worker.stop() == 0
    job, figures = await user.job(id), await user.store.figures()
    assert (job.state, job.active_workers) == ("queued", 0)
    assert (figures.workers, figures.queued_slices) == (0, 1)


def test_a_worker_stops_while_redis_is_away(tmp_path):
    with WorkerProcess(tmp_path, f"unix://{tmp_path}/absent") as worker:
        wait_until(lambda: "waiting for Redis" in worker.log, "the worker")
        assert worker.stop(signal.SIGINT) == 0
        assert "worker stopped" in worker.log


def test_a_bad_setting_is_named(tmp_path):
    with WorkerProcess(tmp_path, f"unix://{tmp_path}/absent", lease_s=-1) as worker:
        assert worker.wait() == 78
        assert "MAXENUM_LEASE_S" in worker.log


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    (site / "singletons.py").write_text(PLUG_IN)
    (info := site / "singletons-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: singletons\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[maxenum.properties]\nsingle = singletons:Singletons\n")
    return site


@pytest.fixture(scope="module")
def server(site):
    with Server(site, env={"PYTHONPATH": str(site)}, lease_s=0.5, max_deaths=2) as server:
        yield server


def spring_trap(server, site, action):
    """Return a job that has listed one solution, and then meets the plug-in's fault."""
    (site / "trap").unlink(missing_ok=True)
    # An attribute makes it another graph, for which the worker has no answers cached.
    nodes = [{"id": node, "action": action} for node in (1, 2, 3, 4)]
    id = server.submit(graph={"nodes": nodes, "links": []}, property="single", limit=1)["id"]
    server.wait_for(id, "paused")
    (site / "trap").write_text(action)
    server.http.post(f"/v1/jobs/{id}/resume").raise_for_status()
    return id


@pytest.mark.parametrize(
    ("action", "message"),
    [
        ("fail()", "ZeroDivisionError: a fault in the plug-in"),
        ("exit(3)", "SystemExit: 3"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "2 workers in a row died"),
    ],
)
def test_a_faulty_plug_in_fails_only_its_own_job(server, site, action, message):
    id = spring_trap(server, site, action)
    assert len(server.solutions(server.submit(**SMALL)["id"])) == 2
    job = server.wait_for(id, "failed")
    assert message in job["error"]
    assert job["emitted"] >= 1
    wait_until(lambda: f"job={id} failed" in server.log, "the log line")

    (site / "trap").unlink()
    server.http.post(f"/v1/jobs/{id}/resume").raise_for_status()
    assert multiset(server.solutions(id)) == multiset([[1], [2], [3], [4]])


def test_cancelling_a_hung_plug_in_frees_its_worker(server, site):
    id = spring_trap(server, site, "TRAP.unlink(), time.sleep(1000)")
    wait_until(lambda: not (site / "trap").exists(), "the plug-in to hang")
    server.http.post(f"/v1/jobs/{id}/cancel").raise_for_status()
    assert len(server.solutions(server.submit(**SMALL)["id"])) == 2
    assert f"job={id} was stopped, but its slice hangs" in server.log
