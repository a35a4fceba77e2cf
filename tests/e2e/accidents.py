"""Faults that strike at a known moment."""

from tests.processes import wait_until


def solutions_across_a_kill(server, job):
    """Read a job's stream, and SIGKILL the server's one worker in the middle of a slice.

    The job must be several windows long, so that it cannot finish ahead of its reader.
    """
    (worker,) = server.children("worker")
    solutions, killed = [], False
    for event in server.events(job):
        solutions += event.json().get("solutions", [])
        if not killed:
            # Frozen, the worker cannot leave its slice between the look and the kill.
            worker.suspend()
            wait_until(lambda: worker.status() == "stopped", "the worker to freeze")
            killed = server.job(job)["state"] == "running"
            worker.kill() if killed else worker.resume()
    assert killed
    return solutions
