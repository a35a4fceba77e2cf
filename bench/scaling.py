"""One job on several workers, and what each worker costs Redis."""

import os
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import psutil

from bench._wire import event_bytes, last_record, triangles
from bench.harness import Setup, Table, Timing, agreed_count
from bench.harness.graphs import from_edges, gnp
from tests.processes import Redis, Server, wait_until

_WORKERS = 2


def run(setup: Setup) -> Iterator[Table]:
    folder = setup.scratch / "scaling"
    with Redis(folder) as redis, Server(folder, workers=_WORKERS, redis_url=redis.url) as server:
        wait_until(lambda: _metric(server, "workers") == _WORKERS, "the workers")
        yield speed_up(setup, server)
        yield redis_cost(server, redis)


def speed_up(setup: Setup, server: Server) -> Table:
    table = Table(
        f"Counting with one worker and with two, wall seconds on {os.cpu_count()} cores",
        *("Job", "Solutions", "One", "Two", "Speed-up", "Splits", "Workers busy"),
    )
    scale = 1.4 if setup.full else 1.0

    def cliques(nodes: int, algorithm: str) -> dict[str, Any]:
        graph = from_edges(setup, f"gnp-{nodes}", gnp(int(nodes * scale), 0.5))
        return {"graph": server.upload(graph.path), "property": "clique", "algorithm": algorithm}

    # Every spanning tree descends from the first, so this forest has a single root.
    side = 9 + setup.full
    complete = [[u, v] for u in range(side) for v in range(u)]
    trees = {"graph": {"edges": complete}, "property": "spanning_forest", "algorithm": "reverse"}
    jobs = {
        "Cliques of G(n, 1/2), branch": cliques(700, "branch"),
        "Cliques of G(n, 1/2), reverse": cliques(300, "reverse"),
        f"Spanning trees of K{side}, reverse, one root": trees,
    }
    ratios = []
    for name, request in jobs.items():
        one, _ = _count(server, request, workers=1)
        splits = _metric(server, "splits_total")
        two, search_s = _count(server, request, workers=_WORKERS)
        splits = _metric(server, "splits_total") - splits
        ratios.append(one.seconds / two.seconds)
        busy = f"{search_s / two.seconds / _WORKERS:.0%}"
        table.add(name, agreed_count(name, one, two), one, two, ratios[-1], int(splits), busy)
    table.at_least("Least speed-up", min(ratios), 1.8)
    return table


def _count(server: Server, request: dict[str, Any], workers: int) -> tuple[Timing, float]:
    start = time.perf_counter()
    job = server.submit(**request, count_only=True, workers=workers)
    job = last_record(b"".join(event_bytes(server, job["id"])))
    return Timing(time.perf_counter() - start, job["emitted"]), job["search_s"]


@dataclass(frozen=True)
class _Meter:
    cpu_s: float
    commits: float
    search_s: float

    @classmethod
    def read(cls, server: Server, redis: Redis) -> "_Meter":
        # The main thread does all but the disk writes, and is the one that runs out.
        main = psutil.Process(redis.popen.pid).threads()[0]
        commits, search_s = (
            _metric(server, "commits_total"),
            _metric(server, "search_seconds_total"),
        )
        return cls(main.user_time + main.system_time, commits, search_s)


def redis_cost(server: Server, redis: Redis) -> Table:
    table = Table(
        "What busy workers cost Redis's main thread, with the append-only file on",
        *("Job", "Commits a search second", "MB a search second", "µs a commit", "Workers a core"),
    )
    jobs = {
        "Counting, one worker": triangles(30, count_only=True, time_limit_s=5),
        "Counting, parallel": triangles(30, count_only=True, workers=_WORKERS, time_limit_s=10),
        "Streaming, reverse": triangles(30, algorithm="reverse", time_limit_s=3),
        "Streaming, branch": triangles(30, algorithm="branch", time_limit_s=2),
    }
    for name, request in jobs.items():
        before = _Meter.read(server, redis)
        size = sum(map(len, event_bytes(server, server.submit(**request)["id"])))
        after = _Meter.read(server, redis)
        server.clear()
        cpu_s, search_s = after.cpu_s - before.cpu_s, after.search_s - before.search_s
        commits = after.commits - before.commits
        megabytes = None if "count_only" in request else size / 1e6 / search_s
        table.add(name, commits / search_s, megabytes, cpu_s / commits * 1e6, search_s / cpu_s)
    return table


def _metric(server: Server, name: str) -> float:
    lines = server.http.get("/metrics").text.splitlines()
    return next(float(line.split()[1]) for line in lines if line.startswith(f"maxenum_{name} "))
