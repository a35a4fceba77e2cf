"""Long counts that take turns. A machine's speed drifts over a minute, but alike for them all."""

import time
from abc import ABC, abstractmethod
from typing import Any

import maxenum
from bench._wire import event_bytes, last_record
from bench.harness import Timing
from maxenum._engine import Budget, Run, parse_request, prepare
from tests.processes import Server

TURN_S = 10.0


class Count(ABC):
    wall_s = 0.0
    emitted = 0
    finished = False

    @abstractmethod
    def advance(self) -> None:
        """Search for TURN_S, summed over workers."""

    @property
    def timing(self) -> Timing:
        return Timing(self.wall_s, self.emitted)


def take_turns(*counts: Count) -> None:
    while unfinished := [count for count in counts if not count.finished]:
        for count in unfinished:
            start = time.perf_counter()
            count.advance()
            count.wall_s += time.perf_counter() - start


class BareCount(Count):
    """One call of the kernel a turn, with no checkpoint."""

    def __init__(self, graph: maxenum.Graph, property: str) -> None:
        self._run = Run(prepare(graph, parse_request({"property": property})))

    def advance(self) -> None:
        self.emitted += self._run.advance(Budget(TURN_S), "count").count
        self.finished = self._run.finished


class ServedCount(Count):
    """A job. Each pause and resume is charged to it."""

    def __init__(self, server: Server, **request: Any) -> None:
        self.search_s = 0.0
        self._server = server
        self._request = request
        self._id = ""

    def advance(self) -> None:
        server = self._server
        if self._id:
            server.http.post(f"/v1/jobs/{self._id}/resume", json={"time_limit_s": TURN_S})
        else:
            self._id = server.submit(**self._request, count_only=True, time_limit_s=TURN_S)["id"]
        job = last_record(b"".join(event_bytes(server, self._id, "solutions=false")))
        if job["state"] not in ("paused", "finished"):
            raise RuntimeError(f"the job is {job['state']}: {job['error']}")
        self.emitted, self.search_s = job["emitted"], job["search_s"]
        self.finished = job["state"] == "finished"
