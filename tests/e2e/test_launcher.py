"""`maxenum serve` and `maxenum worker` as an operator meets them."""

import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import httpx
import psutil
import pytest

from tests.app.samples import KITE, KITE_CLIQUES, canonical, endless
from tests.processes import Server, is_running, refusal, wait_until


def is_ready(server):
    try:
        return server.http.get("/readyz").is_success
    except httpx.TransportError:  # A connection kept open to the API that was killed.
        return False


def test_the_demo_then_ctrl_c_with_streams_open(tmp_path):
    # A long name with a space would break a socket in the data folder.
    with Server(tmp_path / ("long name " * 12), "--demo") as server:
        wait_until(lambda: "in a browser" in server.log, "the demo")
        assert len(re.findall(r"^  \[\d+(, \d+){2,}\]$", server.log, re.MULTILINE)) == 25
        curl = re.search(r"^  (curl -F .*)$", server.log, re.MULTILINE)[1]
        assert b'"property":"clique"' in subprocess.check_output(
            curl + " -s --noproxy '*'", shell=True
        )

        counting = server.submit(**endless(count_only=True))["id"]
        listing = server.submit(**endless())["id"]
        events = server.events(counting)
        next(events)
        family, socket_path = server.family(), Path(server.redis_url.removeprefix("unix://"))
        with server.http.stream("GET", f"/v1/jobs/{listing}/download") as download:
            os.killpg(server.popen.pid, signal.SIGINT)  # As a terminal does.
            with pytest.raises(httpx.RemoteProtocolError):
                download.read()
        assert "end" not in {event.event for event in events}
        assert server.popen.wait(60) == 0
        wait_until(lambda: not any(map(is_running, family)), "every child to end")
        assert not socket_path.parent.exists()
        assert "Traceback" not in server.log and "ERROR" not in server.log


def test_dead_children_are_replaced_and_none_outlives_the_launcher(tmp_path):
    with Server(tmp_path) as server:
        first = server.submit(graph=KITE, property="clique")["id"]
        server.wait_for(first, "finished")
        for role in ("worker", "api", "valkey"):
            (child,) = server.children(role)
            family = [child, *child.children(recursive=True)]
            child.kill()
            wait_until(lambda: not any(map(is_running, family)), f"the {role} to end")  # noqa: B023
        wait_until(lambda: is_ready(server), "the service to be back")
        second = server.submit(graph=KITE, property="clique")["id"]
        assert (
            canonical(server.solutions(second))
            == canonical(server.solutions(first))
            == KITE_CLIQUES
        )

        assert "Another maxenum" in refusal("serve", "--port", 0, "--data-dir", server.data_dir)

        server.wait_for(server.submit(**endless(count_only=True))["id"], "running")
        family = server.family()
        assert len(family) >= 5
        server.stop(signal.SIGKILL)
        wait_until(lambda: not any(map(is_running, family)), "every child to end")


def test_a_watcher_ends_orphans_where_the_kernel_does_not():
    script = """
import os, subprocess, signal
from maxenum_app.parent_death import Watcher
child = subprocess.Popen(["sleep", "300"], start_new_session=True)
watcher = Watcher(child.pid, signal.SIGKILL)
print(child.pid, flush=True)
input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        assert is_running(child)
        parent.kill()
    wait_until(lambda: not is_running(child), "the orphan to end")


def test_what_stands_in_the_way_is_named(tmp_path):
    serve = ("serve", "--data-dir", tmp_path, "--port")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in refusal(*serve, taken.getsockname()[1])
    assert "MAXENUM_API_KEYS" in refusal(*serve, 0, "--host", "0.0.0.0")
    assert "MAXENUM_MAX_JOBS" in refusal(*serve, 0, max_jobs="many")
    assert "--redis" in refusal("worker")

    (tmp_path / "maxenum.version").write_text("99\n")
    message = refusal(*serve, 0, max_job=5)
    assert "version 99" in message
    assert "Did you mean MAXENUM_MAX_JOBS?" in message

    (tmp_path / "maxenum.version").unlink()
    (tmp_path / "valkey/appendonlydir").mkdir(parents=True)
    (tmp_path / "valkey/appendonlydir/appendonly.aof.manifest").write_text("damaged\n")
    assert "valkey.log" in refusal(*serve, 0)
