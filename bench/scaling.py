"""One job on several workers, and what each worker costs Redis."""

import os
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from rq import Queue
from rq.serializers import JSONSerializer

from bench._turns import ServedCount, take_turns
from bench._wire import event_bytes, triangles
from bench.harness import Setup, Table, agreed_count
from bench.harness.graphs import from_edges, gnp
from maxenum._engine import START, Budget
from maxenum_worker.scripts import NEW_QUEUE
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.lease import Lease
from maxenum_worker.slices.link import Link
from maxenum_worker.slices.orders import Step
from maxenum_worker.slices.searches import Searches
from tests.processes import Redis, Server, wait_until

_WORKERS = 2


def run(setup: Setup) -> Iterator[Table]:
    folder = setup.scratch / "scaling"
    settings: dict[str, Any] = {"workers": _WORKERS, "results": folder / "results"}
    with Redis(folder) as redis, Server(folder, redis_url=redis.url, **settings) as server:
        wait_until(lambda: _metric(server, "workers") == _WORKERS, "the workers")
        yield speed_up(setup, server)
        yield redis_cost(server, redis)
    yield commit_cost(setup.scratch / "commits")


def speed_up(setup: Setup, server: Server) -> Table:
    table = Table(
        f"Counting with one worker and with two, in turns, wall seconds on {os.cpu_count()} cores",
        *("Job", "Solutions", "One", "Two", "Speed-up", "Busy, %", "Splits", "Mean range"),
    )
    scale = 1.35 if setup.full else 1.0

    def cliques(nodes: int, algorithm: str) -> dict[str, Any]:
        graph = from_edges(setup, f"gnp-{nodes}", gnp(int(nodes * scale), 0.5))
        return {"graph": server.upload(graph.path), "property": "clique", "algorithm": algorithm}

    # Every spanning tree descends from the first, so this forest has a single root.
    edges = [[u, v] for u in range(9) for v in range(u)]
    if setup.full:
        edges += [[9, v] for v in range(3)]
    trees = {"graph": {"edges": edges}, "property": "spanning_forest", "algorithm": "reverse"}
    jobs = {
        "Cliques of G(n, 1/2), branch": cliques(540, "branch"),
        "Cliques of G(n, 1/2), reverse": cliques(310, "reverse"),
        f"Spanning trees of {len(edges)} edges, reverse, one root": trees,
    }
    ratios = []
    for name, request in jobs.items():
        one, two = (ServedCount(server, **request, workers=count) for count in (1, _WORKERS))
        splits = _metric(server, "splits_total")
        take_turns(one, two)
        splits = _metric(server, "splits_total") - splits
        ratios.append(one.wall_s / two.wall_s)
        busy, range_s = 100 * two.search_s / (_WORKERS * two.wall_s), two.search_s / (splits + 1)
        count = agreed_count(name, one.timing, two.timing)
        table.add(name, count, one.timing, two.timing, ratios[-1], busy, int(splits), range_s)
    table.at_least("Least speed-up", min(ratios), 1.8)
    return table


@dataclass(frozen=True)
class _Meter:
    cpu_s: float
    commits: float
    search_s: float

    @classmethod
    def read(cls, server: Server, redis: Redis) -> "_Meter":
        commits, search_s = (
            _metric(server, "commits_total"),
            _metric(server, "search_seconds_total"),
        )
        return cls(_cpu_seconds(redis), commits, search_s)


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


def commit_cost(folder: Path) -> Table:
    """A Redis that is near its limit never sleeps between commits, and spends less on each."""
    table = Table("Commits back to back", "Batch", "Commits", "Redis µs a commit", "A second")
    with (
        Redis(folder) as redis,
        Server(folder, workers=0, redis_url=redis.url, result_window_bytes=1 << 30) as server,
    ):
        link = Link(redis.url, threading.Event())
        for name, size, commits in [("A count", 0, 5000), ("256 KB", 256 << 10, 500)]:
            server.submit(**triangles(30, count_only=not size, workers=_WORKERS))
            task = Queue(NEW_QUEUE, link.redis, serializer=JSONSerializer).get_jobs()[-1]
            lease = Lease.claim(link, WorkerSettings(), *task.args)
            assert lease is not None
            walk = Searches(link).get(lease).plan.walk(START)
            batch = walk.advance(Budget(bytes=size or None), "lines" if size else "count")
            before_s = _cpu_seconds(redis)
            for _ in range(commits):
                lease.commit(Step(batch.tallies, 0.0, walk.cursor(), None, batch.data), "never")
            assert lease.orders is not None, "a commit was refused"
            each_s = (_cpu_seconds(redis) - before_s) / commits
            table.add(name, commits, each_s * 1e6, 1 / each_s)
            server.clear()
    return table


def _cpu_seconds(redis: Redis) -> float:
    """Of the main thread, which does all but the disk syncs and is the one that runs out."""
    main = psutil.Process(redis.popen.pid).threads()[0]
    return float(main.user_time + main.system_time)


def _metric(server: Server, name: str) -> float:
    lines = server.http.get("/metrics").text.splitlines()
    return next(float(line.split()[1]) for line in lines if line.startswith(f"maxenum_{name} "))
