"""The service under load: memory over long streams, and many streams and jobs at once."""

import asyncio
import resource
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from bench._wire import SMALL_JOB, event_bytes, last_record, resident_mb, triangles
from bench.harness import Setup, Table, agreed_count
from tests.processes import Redis, Server, Worker, wait_until

_ROLES = ("api", "worker", "valkey")
_CROWD = 1000


def run(setup: Setup) -> Iterator[Table]:
    yield worker_memory(setup.scratch / "memory")
    yield crowd(setup.scratch / "crowd")
    yield long_stream(setup.scratch / "long", gigabytes=10 if setup.full else 3)


def worker_memory(folder: Path) -> Table:
    table = Table("A worker that streams by reverse search", "Solutions so far", "Resident MB")
    sizes = []
    with Server(folder) as server:
        job = server.submit(**triangles(15, algorithm="reverse", limit=10**5))["id"]
        for start, end in [(0, 10**5), (10**5, 10**7)]:
            if start:
                server.http.post(f"/v1/jobs/{job}/resume", json={"limit": end - start})
            tail = b"".join(deque(event_bytes(server, job, f"after={start}"), maxlen=4))
            sizes.append(resident_mb(server, "worker"))
            table.add(agreed_count("worker memory", last_record(tail)["emitted"], end), sizes[-1])
    table.at_most("After ten million to after a hundred thousand", sizes[1] / sizes[0], 1.1)
    return table


def crowd(folder: Path) -> Table:
    table = Table(f"{_CROWD:,} queued jobs, a stream on each", "Step", "Seconds", "API MB")
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (4 * _CROWD, hard))
    clock = [time.perf_counter()]

    def step(name: str) -> None:
        clock.append(time.perf_counter())
        table.add(name, clock[-1] - clock[-2], resident_mb(server, "api"))

    def all_open() -> bool:
        return f"maxenum_open_streams {_CROWD}.0" in server.http.get("/metrics").text

    async def follow(job_id: str) -> bool:
        reader, writer = await asyncio.open_connection("127.0.0.1", server.port)
        writer.write(
            f"GET /v1/jobs/{job_id}/events HTTP/1.1\r\n"
            "Host: localhost\r\nConnection: close\r\n\r\n".encode()
        )
        stream = await reader.read()
        writer.close()
        return all(part in stream for part in (b"[1,2,3]", b"[3,4]", b'"state":"finished"'))

    async def follow_all(jobs: list[str]) -> list[bool]:
        streams = asyncio.gather(*map(follow, jobs))
        await asyncio.to_thread(wait_until, all_open, "every stream to open")
        step("Open the streams")
        with Worker(folder / "worker.log", redis.url):
            return await streams

    with Redis(folder) as redis, Server(folder, workers=0, redis_url=redis.url) as server:
        step("Start")
        jobs = [server.submit(**SMALL_JOB)["id"] for _ in range(_CROWD)]
        step("Submit, one after another")
        whole = asyncio.run(follow_all(jobs))
        step("Start one worker, and read every stream to its end")
    table.at_most("Streams that failed or were incomplete", whole.count(False), 0)
    return table


def long_stream(folder: Path, gigabytes: int) -> Table:
    table = Table(
        f"{gigabytes} GB of events through a 64 MB window, beside a stalled reader; peak MB",
        *("Part", "MB a second", "API", "Worker", "Valkey"),
    )
    peaks = []
    with Server(folder, result_window_bytes=64_000_000, kept_result_bytes=0) as server:
        stalled_job = server.submit(**triangles(30))["id"]
        stalled = event_bytes(server, stalled_job)
        next(stalled)
        server.wait_for(stalled_job, "waiting")
        stream = event_bytes(server, server.submit(**triangles(30))["id"])
        for part in ("First third", "Second third", "Last third"):
            start = time.perf_counter()
            peaks.append(_peaks_while_reading(server, stream, gigabytes * 10**9 // 3))
            table.add(part, gigabytes * 1000 / 3 / (time.perf_counter() - start), *peaks[-1])
    for role, first, last in zip(_ROLES, peaks[0], peaks[-1], strict=True):
        table.at_most(f"Last third to first, {role}", last / first, 1.1)
    return table


def _peaks_while_reading(server: Server, stream: Iterator[bytes], size: int) -> list[float]:
    peaks, sampled_at = [0.0] * len(_ROLES), 0.0
    while size > 0:
        size -= len(next(stream))
        if time.monotonic() - sampled_at > 0.25:
            peaks = [
                max(peak, resident_mb(server, role))
                for peak, role in zip(peaks, _ROLES, strict=True)
            ]
            sampled_at = time.monotonic()
    return peaks
