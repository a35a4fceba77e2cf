"""RQ's own commands on our queues. None loses or fails a job."""

import subprocess
import sys

import pytest

from maxenum_worker.scripts import CONTINUING_QUEUE, NEW_QUEUE
from tests.app.samples import KITE, KITE_CLIQUES, canonical, endless
from tests.processes import PATIENCE_S, Server, wait_until


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("rq"), slice_s=0.3, max_deaths=1) as server:
        yield server


def rq(server, command, *arguments):
    line = [sys.executable, "-c", "from rq.cli import main; main()", command]
    line += ["--url", server.redis_url, *arguments]
    return subprocess.check_output(line, stderr=subprocess.STDOUT, text=True, timeout=PATIENCE_S)


def test_suspend_holds_a_running_job_and_info_shows_it(server):
    job = server.submit(**endless(count_only=True))["id"]
    server.wait_for(job, "running")
    rq(server, "suspend")
    wait_until(lambda: "rq resume" in server.log, "the worker to say why it rests")
    assert server.job(job)["active_workers"] == 0
    held = server.job(job)["emitted"]
    info = rq(server, "info", "--raw")
    assert f"queue {CONTINUING_QUEUE} 1," in info and " suspended " in info
    assert server.job(job)["emitted"] == held
    rq(server, "resume")
    wait_until(lambda: server.job(job)["emitted"] > held, "the job to go on")
    server.clear()


def test_a_stock_worker_says_why_not_and_the_job_is_queued_again(server):
    rests = server.log.count("rq resume")
    rq(server, "suspend")
    job = server.submit(graph=KITE, property="clique")["id"]
    wait_until(lambda: server.log.count("rq resume") > rests, "the idle worker to rest")
    assert server.job(job)["state"] == "queued"

    (worker,) = server.children("worker")
    worker.suspend()
    rq(server, "resume")
    for queue, options in [(NEW_QUEUE, []), (CONTINUING_QUEUE, ["--serializer", "json"])]:
        queued = f"{queue} 1,"
        wait_until(lambda line=queued: line in rq(server, "info", "--raw", "-Q"), "a task")
        assert "`maxenum worker`" in rq(server, "worker", "--burst", *options, queue)
    worker.resume()
    assert canonical(server.solutions(job)) == KITE_CLIQUES
