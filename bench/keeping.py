"""Results that stay: a large job that nobody watches, and what it costs Redis and the disk."""

import random
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import redis

from bench._wire import event_bytes, last_record, resident_mb, triangles
from bench.harness import Setup, Table, agreed_count
from tests.processes import Server

_ROLES = ("api", "worker", "valkey")


def run(setup: Setup) -> Iterator[Table]:
    # 3 ** 17 solutions are 6 GB of text, and 3 ** 15 are 0.6 GB.
    yield unwatched(setup.scratch / "unwatched", 17 if setup.full else 15)
    yield second_worker(setup.scratch / "second", 16 if setup.full else 15)


def _finish(server: Server, job: str) -> list[list[float]]:
    """Waits for the job. Returns the memory of each role, ten times a second."""
    samples = []
    while (record := server.job(job))["state"] != "finished":
        if record["state"] not in ("queued", "running"):
            raise RuntimeError(f"The job is {record['state']}: {record['advice']}")
        samples.append([resident_mb(server, role) for role in _ROLES])
        time.sleep(0.1)
    return samples


def _download(server: Server, job: str) -> tuple[int, int]:
    size = lines = 0
    with server.http.stream("GET", f"/v1/jobs/{job}/download") as response:
        for chunk in response.iter_raw():
            size, lines = size + len(chunk), lines + chunk.count(b"\n")
    return size, lines


def unwatched(folder: Path, count: int) -> Table:
    table = Table("A job that nobody watches, with the default settings", "Figure", "Value")
    with Server(folder) as server:
        with redis.Redis.from_url(server.redis_url) as client:
            start = time.perf_counter()
            job = server.submit(**triangles(count))["id"]
            samples = _finish(server, job)
            seconds = time.perf_counter() - start
            through = client.info("stats")["total_net_input_bytes"]
            busy_s = client.info("commandstats")["cmdstat_evalsha"]["usec"] / 1e6
        server.kill()
        server.start()
        start = time.perf_counter()
        size, lines = _download(server, job)
        download_s = time.perf_counter() - start
        agreed_count("unwatched", lines, 3**count)
        pages_ms = []
        for after in random.Random(1).sample(range(lines), 200):
            start = time.perf_counter()
            server.http.get(f"/v1/jobs/{job}/solutions?after={after}").raise_for_status()
            pages_ms.append(1000 * (time.perf_counter() - start))
        on_disk = sum(path.stat().st_size for path in server.data_dir.rglob("*") if path.is_file())

    table.add("Output, MB", size / 1e6)
    table.add("Listing, MB a second", size / 1e6 / seconds)
    table.add("Download after SIGKILL of everything, MB a second", size / 1e6 / download_s)
    table.add("A page at a random position, median ms", statistics.median(pages_ms))
    table.add("Workers like this one that fill Redis's thread", seconds / busy_s)
    middle = len(samples) // 2
    for place, role in enumerate(_ROLES):
        halves = (samples[:middle], samples[middle:])
        first, last = (max(sample[place] for sample in half) for half in halves)
        table.add(f"Peak MB of the {role}, first half and second", f"{first:.0f}, {last:.0f}")
    table.at_most("Slowest page, ms", max(pages_ms), 100)
    table.at_most("Share of the output's bytes that reach Redis", through / size, 0.1)
    table.at_most("Data folder to output", on_disk / size, 1 / 3)
    return table


def second_worker(folder: Path, count: int) -> Table:
    table = Table("Listing unwatched, best of three, wall seconds", "Workers", "Seconds")
    times: dict[int, list[float]] = {1: [], 2: []}
    with Server(folder, workers=2) as server:
        for workers in [1, 2] * 3:
            start = time.perf_counter()
            job = server.submit(**triangles(count, workers=workers))["id"]
            record = last_record(b"".join(event_bytes(server, job, "solutions=false")))
            agreed_count("workers", record["emitted"], 3**count)
            times[workers].append(time.perf_counter() - start)
            server.clear()
    for workers, seconds in times.items():
        table.add(workers, min(seconds))
    table.at_least("Two workers to one", min(times[1]) / min(times[2]), 1.7)
    return table
