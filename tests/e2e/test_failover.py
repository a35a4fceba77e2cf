"""A replica takes over, behind a name that moves or through Sentinels, and the list stays exact."""

import os
import select
import socket
import socketserver
import threading
from contextlib import ExitStack, contextmanager, suppress

import pytest

from maxenum_app.launcher.valkey import find_binary
from maxenum_worker.access import require_access
from maxenum_worker.errors import Incompatible, Unavailable
from tests.app.samples import canonical, one_from_each_triangle, triangles
from tests.processes import Process, Redis, Server, free_port, wait_until


@pytest.fixture
def pair(tmp_path):
    """A master and its replica."""
    with ExitStack() as stack:
        servers = []
        for name in ("master", "replica"):
            port = free_port()
            options = f"--bind 127.0.0.1 --port {port} --repl-diskless-sync-delay 0".split()
            servers.append(stack.enter_context(Redis(tmp_path / name, *options)))
            servers[-1].port = port
        master, replica = servers
        replica.client.replicaof("127.0.0.1", master.port)
        wait_until(lambda: replica.client.info()["master_link_status"] == "up", "replication")
        yield master, replica


@contextmanager
def moving_name(target):
    """As a DNS name does, it leads new connections to `target[0]`, and leaves open ones alone."""

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with suppress(OSError), socket.create_connection(("127.0.0.1", target[0])) as far:
                other = {far: self.request, self.request: far}
                while data := (end := select.select(list(other), [], [])[0][0]).recv(1 << 20):
                    other[end].sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield relay.server_address[1]
        relay.shutdown()


def assert_survives(folder, url, fail_over):
    """The job is several windows long, so most of it is found after the failover."""
    with Server(folder, redis_url=url, result_window_bytes=50_000) as server:
        job = server.submit(**triangles(9))["id"]
        server.wait_for(job, "waiting")
        fail_over()
        wait_until(lambda: server.http.get("/readyz").is_success, "the service to be back")
        wait_until(lambda: server.http.post(f"/v1/jobs/{job}/pause").is_success, "a write")
        server.http.post(f"/v1/jobs/{job}/resume").raise_for_status()
        assert canonical(server.solutions(job)) == canonical(one_from_each_triangle(9))
        assert "Traceback" not in server.log


def catch_up(master):
    master.client.set("mark", 1)
    wait_until(lambda: master.client.wait(1, 1000), "the replica to catch up")


def test_connections_leave_a_demoted_master(pair, tmp_path):
    master, replica = pair
    target = [master.port]

    def fail_over():
        catch_up(master)
        replica.client.replicaof("NO", "ONE")
        master.client.replicaof("127.0.0.1", replica.port)
        target[0] = replica.port

    with moving_name(target) as port:
        assert_survives(tmp_path, f"redis://127.0.0.1:{port}", fail_over)


def test_sentinels_lead_to_the_new_master(pair, tmp_path):
    master, replica = pair
    ports = [free_port() for _ in range(3)]
    with ExitStack() as stack:
        sentinels = []
        for port in ports:
            (settings := tmp_path / f"sentinel-{port}.conf").write_text(
                f"bind 127.0.0.1\nport {port}\nrequirepass word\n"
                f"sentinel monitor jobs 127.0.0.1 {master.port} 2\n"
                "sentinel down-after-milliseconds jobs 2000\nsentinel failover-timeout jobs 3000\n"
            )
            command = [str(find_binary()), str(settings), "--sentinel"]
            process = Process(command, tmp_path / f"sentinel-{port}.log", os.environ)
            sentinels.append(stack.enter_context(process))
        for one in sentinels:
            wait_until(lambda: one.log.count("+sentinel ") >= 2 and "+slave" in one.log, "peers")  # noqa: B023

        hosts = ",".join(f"127.0.0.1:{port}" for port in ports)
        with pytest.raises(Incompatible, match="sentinel_password"):
            require_access(f"redis+sentinel://{hosts}/jobs")
        with pytest.raises(Unavailable, match="No master found for 'other'"):
            require_access(f"redis+sentinel://{hosts}/other?sentinel_password=word")

        def fail_over():
            catch_up(master)
            sentinels[0].kill()
            master.kill()

        url = f"redis+sentinel://{hosts}/jobs/2?sentinel_password=word"
        assert_survives(tmp_path, url, fail_over)
        assert list(replica.client.info("keyspace")) == ["db0", "db2"]
