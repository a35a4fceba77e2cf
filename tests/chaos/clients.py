"""Clients that run one job after another over HTTP, and compare each with an undisturbed run."""

import contextlib
import json
import secrets
import socket
import threading
from dataclasses import dataclass
from functools import cached_property

import httpx
import networkx as nx

import maxenum
from tests.processes import PATIENCE_S


@dataclass(frozen=True)
class Search:
    graph: nx.Graph
    options: dict

    @cached_property
    def undisturbed(self):
        """Each solution as the text between its brackets."""
        solutions = maxenum.maximal(self.graph, **self.options)
        return [",".join(map(str, solution)).encode() for solution in solutions]


class JobLost(Exception):
    """Redis has lost the second in which the job was made."""


class Client(threading.Thread):
    may_lose_jobs = False

    def __init__(self, url, search, **job_options):
        super().__init__(daemon=True)
        self.finished_jobs = 0
        self.complaint = None
        self.last_round = threading.Event()
        self._search = search
        self._expected = search.undisturbed
        self._request = {"graph": {"edges": list(search.graph.edges)}}
        self._request |= search.options | job_options
        self._drop = threading.Event()
        self._quit = threading.Event()
        # A small buffer keeps what a dropped connection loses within the window's margin.
        options = [(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 18)]
        transport = httpx.HTTPTransport(socket_options=options, verify=False)
        self._http = httpx.Client(base_url=url, transport=transport, timeout=PATIENCE_S)

    def drop_connection(self):
        self._drop.set()

    def quit(self):
        self._quit.set()

    def run(self):
        try:
            while not (self.last_round.is_set() and self.finished_jobs):
                with contextlib.suppress(*[JobLost] * self.may_lose_jobs):
                    self._run_job()
                    self.finished_jobs += 1
        except Exception as error:
            options = {name: value for name, value in self._request.items() if name != "graph"}
            self.complaint = f"{options}: {error!r}"
        finally:
            self._http.close()

    def _run_job(self):
        key = {"Idempotency-Key": secrets.token_hex(8)}
        job = self._insist("POST", "/v1/jobs", json=self._request, headers=key).json()
        path, solutions, expected = f"/v1/jobs/{job['id']}", [], self._expected
        while (job := self._follow(path, solutions))["state"] == "paused":
            assert job["emitted"] == self._request["limit"], "the limit was not exact"
            self._insist("POST", f"{path}/resume")
        assert job["state"] == "finished", job["error"]
        assert job["emitted"] == sum(job["sizes"].values()) == len(expected), "wrong solutions"
        if job["workers"] > 1:
            solutions, expected = sorted(solutions), sorted(expected)
        same = job["count_only"] or solutions == expected
        assert same, "wrong solutions"
        self._insist("DELETE", path, allowed=404)

    def _follow(self, path, solutions):
        """Add to `solutions`, reconnecting as often as it takes, until the job rests."""
        while True:
            headers = {"Last-Event-ID": str(len(solutions))}
            with (
                contextlib.suppress(httpx.TransportError),
                self._http.stream("GET", f"{path}/events", headers=headers) as response,
            ):
                if response.status_code == 404:
                    raise JobLost
                assert response.status_code in (200, 503), response.read()
                for event in _events(response) if response.is_success else ():
                    if self._drop.is_set() or self._quit.is_set():
                        self._drop.clear()
                        break
                    if event.get(b"event") == b"end":
                        return json.loads(event[b"data"])
                    if event.get(b"event") == b"solutions":
                        solutions += event[b"data"].split(b"[[", 1)[1].split(b"]]")[0].split(b"],[")
                        assert int(event[b"id"]) == len(solutions), "wrong solutions"
            self._pause_before_retry()

    def _insist(self, method, path, allowed=None, **options):
        while True:
            with contextlib.suppress(httpx.TransportError):
                response = self._http.request(method, path, **options)
                if response.status_code != 503:
                    assert response.is_success or response.status_code == allowed, response.text
                    return response
            self._pause_before_retry()

    def _pause_before_retry(self):
        if self._quit.wait(0.1):
            raise TimeoutError("the job did not end")


def _events(response):
    pending = b""
    for chunk in response.iter_raw():
        *blocks, pending = (pending + chunk).split(b"\n\n")
        for block in blocks:
            yield dict(line.partition(b": ")[::2] for line in block.split(b"\n"))
