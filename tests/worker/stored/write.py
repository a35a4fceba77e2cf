"""Writes this release's fixture: `python -m tests.worker.stored.write`.

Run it once for each release. Never rewrite the fixture of a version that was published.
"""

import hashlib
import json
import tarfile
import tempfile
from importlib.metadata import version
from pathlib import Path

import networkx as nx
import redis

from tests.processes import Server, wait_until
from tests.worker.rig import triangles

FOLDER = Path(__file__).parent
WINDOW_BYTES = 20_000


def inline(graph):
    return {"edges": [list(edge) for edge in graph.edges]}


KARATE, PETERSEN = inline(nx.karate_club_graph()), inline(nx.petersen_graph())
SMALL_WHEEL, HOUSE = inline(nx.wheel_graph(6)), inline(nx.house_graph())
MANY = {"graph": inline(triangles(8)), "property": "independent_set"}

# Each job's search, and the options that bring it to the state in its name.
JOBS = {
    "finished": ({"graph": KARATE, "property": "clique"}, {}),
    "paused reverse": (
        {"graph": KARATE, "property": "clique", "algorithm": "reverse"},
        {"limit": 9},
    ),
    "paused branch": ({"graph": KARATE, "property": "clique", "algorithm": "branch"}, {"limit": 9}),
    "paused plexes": (
        {"graph": KARATE, "property": "k_plex", "params": {"k": 2}, "min_size": 4},
        {"limit": 9},
    ),
    "paused basic": ({"graph": SMALL_WHEEL, "property": "chordal_subgraph"}, {"limit": 2}),
    "paused largest": ({"graph": PETERSEN, "property": "matching", "largest": True}, {"limit": 2}),
    "paused pairs": (
        {"graph": SMALL_WHEEL, "other": HOUSE, "property": "common_subgraph"},
        {"limit": 9},
    ),
    "waiting": (MANY, {}),
    "waiting parallel": (MANY | {"algorithm": "reverse"}, {"workers": 2}),
    "queued": ({"graph": PETERSEN, "property": "independent_set"}, {}),
}


def digest(solutions, ordered):
    lines = [json.dumps(solution) for solution in solutions]
    return hashlib.sha256("\n".join(lines if ordered else sorted(lines)).encode()).hexdigest()


def record(server, name):
    search, options = JOBS[name]
    id = server.submit(**search, **options)["id"]
    job = server.wait_for(id, name.split()[0])
    checkpoint = server.http.get(f"/v1/jobs/{id}/checkpoint").json()
    return {"name": name, "search": search, "job": job, "checkpoint": checkpoint}


def write(scratch, target):
    with Server(scratch, workers=2, result_window_bytes=WINDOW_BYTES) as server:
        wait_until(lambda: "maxenum_workers 2" in server.http.get("/metrics").text, "the workers")
        digests = {}
        for name, (search, options) in JOBS.items():
            solutions = server.solutions(server.submit(**search)["id"])
            digests[name] = digest(solutions, ordered="workers" not in options)
        server.clear()
        entries = [record(server, name) for name in JOBS if name != "queued"]
        server.stop()

    with Server(scratch, workers=0) as server, redis.Redis.from_url(server.redis_url) as client:
        # The folder then holds both a snapshot and commands logged after it.
        client.bgrewriteaof()
        wait_until(lambda: not client.info()["aof_rewrite_in_progress"], "the snapshot")
        entries.append(record(server, "queued"))
        server.stop()

    target.mkdir(exist_ok=True)
    lines = [json.dumps(entry | {"digest": digests[entry["name"]]}) for entry in entries]
    (target / "jobs.ndjson").write_text("\n".join([*lines, ""]))
    with tarfile.open(target / "data.tar.xz", "w:xz") as archive:
        archive.add(server.data_dir, "data", filter=_without_traces)


def _without_traces(member):
    """Leave out what speaks of the machine that wrote the folder."""
    if member.name.endswith((".log", ".lock")):
        return None
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder), FOLDER / version("maxenum"))
