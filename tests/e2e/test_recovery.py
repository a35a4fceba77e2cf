"""After each kind of accident, the stream is the one that an undisturbed run gives."""

import signal
from contextlib import closing, suppress

import httpx
import networkx as nx
import pytest

import maxenum
from tests.app.samples import triangles
from tests.e2e.accidents import solutions_across_a_kill
from tests.processes import Server

# Three windows long, so that the job cannot finish ahead of its reader and the accident.
EDGES = [[f"{node:_>30}" for node in edge] for edge in triangles(10)["graph"]["edges"]]
REQUEST = {"graph": {"edges": EDGES}, "property": "independent_set", "algorithm": "reverse"}
SETTINGS = {"result_window_bytes": 6_000_000, "kept_result_bytes": 0, "lease_s": 2}


@pytest.fixture(scope="module")
def undisturbed():
    graph = nx.Graph(EDGES)
    solutions = list(maxenum.maximal(graph, "independent_set", algorithm="reverse"))
    assert len(set(map(tuple, solutions))) == len(solutions) == 3**10
    return solutions


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("recovery"), **SETTINGS) as server:
        yield server


class Reader:
    """A client that remembers only its last event id, and reconnects with it."""

    def __init__(self, server, job):
        self.server, self.job = server, job
        self.solutions, self.last_id, self.checkpoint, self.end = [], None, None, None

    def read(self, count=float("inf")):
        """One connection: until it closes, or until `count` solutions are in."""
        with closing(self.server.events(self.job, self.last_id)) as events:
            for event in events:
                self.take(event)
                if len(self.solutions) >= count:
                    return

    def take(self, event):
        data = event.json()
        if event.event == "solutions":
            assert data["first"] == len(self.solutions)
            self.solutions += data["solutions"]
            self.last_id, self.checkpoint = event.id, data["checkpoint"]
        elif event.event == "end":
            self.end = data


def test_a_worker_killed_in_mid_slice(server, undisturbed):
    assert solutions_across_a_kill(server, REQUEST) == undisturbed
    assert "maxenum_expired_leases_total 0.0" not in server.http.get("/metrics").text


@pytest.mark.parametrize("how", ["SIGKILL", "SIGTERM"])
def test_the_whole_service_stopped_and_started_again(server, undisturbed, how):
    reader = Reader(server, server.submit(**REQUEST)["id"])
    with closing(server.events(reader.job)) as events:
        while not reader.solutions:
            reader.take(next(events))
        if how == "SIGKILL":
            server.kill()
        else:
            assert server.stop(signal.SIGTERM) == 0
        with suppress(httpx.TransportError):
            for event in events:
                reader.take(event)
    assert reader.end is None
    server.start()
    reader.read()
    assert reader.solutions == undisturbed


def test_a_client_that_keeps_reconnecting(server, undisturbed):
    reader = Reader(server, server.submit(**REQUEST)["id"])
    while reader.end is None:
        reader.read(len(reader.solutions) + 7000)
    assert reader.solutions == undisturbed


def test_a_checkpoint_posted_to_an_empty_server(server, undisturbed, tmp_path):
    reader = Reader(server, server.submit(**REQUEST)["id"])
    reader.read(5000)
    server.clear()
    with Server(tmp_path) as second:
        job = second.submit(**REQUEST, checkpoint=reader.checkpoint)
        assert job["emitted"] == len(reader.solutions)
        assert reader.solutions + second.solutions(job["id"]) == undisturbed
        assert second.job(job["id"])["sizes"] == {"10": 3**10}
