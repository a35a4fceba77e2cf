"""Faults that strike at a known moment."""

import time

import psutil

from tests.processes import wait_until


def solutions_across_a_kill(server, request):
    """Stream a job whose worker, the server's only one, gets SIGKILL in the middle of a slice."""
    (worker,) = wait_until(lambda: server.children("worker"), "a worker")
    job = wait_until(lambda: _freeze_in_mid_slice(server, worker, request), "a slice to catch")
    events = server.events(job)
    solutions = next(events).json()["solutions"]
    worker.kill()
    return solutions + [found for event in events for found in event.json().get("solutions", [])]


def _freeze_in_mid_slice(server, worker, request):
    """Let the worker run a moment at a time. Return the job's id, or None if it slipped through."""
    _freeze(worker)
    job = server.submit(**request)
    while job["state"] in ("queued", "running"):
        if job["state"] == "running" and job["emitted"]:
            return job["id"]
        worker.resume()
        time.sleep(0.005)
        _freeze(worker)
        job = server.job(job["id"])
    server.http.delete(f"/v1/jobs/{job['id']}")
    worker.resume()
    return None


def _freeze(worker):
    worker.suspend()
    wait_until(lambda: worker.status() == psutil.STATUS_STOPPED, "the worker to freeze")
