"""The embedded Valkey's files: damaged, grown by deleted data, and on a full disk."""

import contextlib
import os
import random
import shutil
import signal
import subprocess

import pytest

from maxenum_app.launcher.errors import LaunchError
from maxenum_app.launcher.repair import repair
from tests.app.samples import KITE, KITE_CLIQUES, KITE_TEXT, assert_problem, canonical
from tests.processes import Redis, Server, refusal, wait_until

MIB = 1 << 20


def finished_job(server, graph=KITE):
    return server.wait_for(server.submit(graph=graph, property="clique")["id"], "finished")


def overwrite(path, offset, text):
    with path.open("r+b") as file:
        file.seek(offset)
        file.write(text)


def test_a_repair_keeps_a_copy_and_says_what_was_lost(tmp_path):
    with Server(tmp_path) as server:
        early = finished_job(server)
        (changes,) = server.data_dir.glob("valkey/appendonlydir/*.incr.aof")
        sound_bytes = changes.stat().st_size
        late = finished_job(server, {"edges": [[5, 6]]})
        assert server.stop() == 0
    overwrite(changes, sound_bytes, bytes(40))
    damaged = changes.read_bytes()
    message = refusal("serve", "--port", 0, "--data-dir", server.data_dir)
    assert "--repair" in message and "check-aof" not in message

    with Server(tmp_path, "--repair") as server:
        assert f"Lost the last {len(damaged) - sound_bytes:,} bytes" in server.log
        assert f"Jobs lost: {late['id']}." in server.log
        assert f"Graphs lost: {late['graph']}." in server.log
        assert canonical(server.solutions(early["id"])) == KITE_CLIQUES
        assert server.http.get(f"/v1/jobs/{late['id']}").status_code == 404
    (copy,) = server.data_dir.glob(f"valkey/damaged-*/{changes.name}")
    assert copy.read_bytes() == damaged


def test_other_damage_is_repaired_or_left_alone(tmp_path):
    folder = tmp_path / "appendonlydir"
    with Redis(tmp_path) as redis:
        redis.client.set("kept", "x" * 100)
        redis.stop()
        assert "nothing to repair" in repair(tmp_path)[0]
        (folder / "appendonly.aof.manifest").write_bytes(b"\xff\0")
        assert "Only the manifest was bad." in repair(tmp_path)
        redis.start()
        assert redis.client.exists("kept")
    (snapshot,) = folder.glob("*.base.rdb")
    overwrite(snapshot, 20, b"damage")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with pytest.raises(LaunchError, match="backup"):
        repair(tmp_path)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def log_bytes(server):
    sizes = []
    for path in (server.data_dir / "valkey/appendonlydir").iterdir():
        with contextlib.suppress(FileNotFoundError):
            sizes.append(path.stat().st_size)
    return sum(sizes)


def store_megabytes(server, count):
    """Graphs of 400 KB that do not compress, each too small for the results store."""
    for seed in range(count * 5 // 2):
        names = (random.Random(f"{seed}/{node}").randbytes(500).hex() for node in range(400))
        text = "".join(f"hub {name}\n" for name in names)
        server.http.post("/v1/graphs", content=text).raise_for_status()
    assert log_bytes(server) > count * MIB * 0.9


def test_deleting_shrinks_the_log(tmp_path):
    with Server(tmp_path, workers=0) as server:
        store_megabytes(server, 4)
        server.clear()
        wait_until(lambda: log_bytes(server) < MIB, "the log to shrink")


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=96m", "tmpfs", disk]
    if subprocess.run(mount, capture_output=True).returncode != 0:
        pytest.skip("mounting a small disk needs root on Linux")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def fill(disk):
    with contextlib.suppress(OSError), (disk / "filler").open("ab", buffering=0) as filler:
        while filler.write(bytes(MIB)):
            pass
    assert shutil.disk_usage(disk).free == 0


def test_a_full_disk_names_the_file(small_disk):
    fill(small_disk)
    message = refusal("serve", "--port", 0, "--data-dir", small_disk / "data")
    assert f"{small_disk}/data/maxenum.version: No space left" in message


def test_a_full_disk_is_no_dead_end(small_disk, tmp_path):
    (small_disk / "data").mkdir()
    os.symlink(small_disk / "data", tmp_path / "data")
    with Server(tmp_path) as server:
        job = finished_job(server)["id"]
        store_megabytes(server, 12)
        server.popen.send_signal(signal.SIGSTOP)  # So that Valkey meets the full disk unaided.
        fill(small_disk)
        wait_until(lambda: server.http.get("/readyz").json()["stall"], "a write to fail")
        server.popen.send_signal(signal.SIGCONT)
        wait_until(lambda: "appendonlydir cannot grow" in server.log, "the warning")
        upload = server.http.post("/v1/graphs", content=KITE_TEXT + b"8 9\n")
        assert_problem(upload, 507, "storage_full", "disk")

        assert server.stop() == 0
        server.start()
        assert server.http.get("/readyz").json()["stall"] == "out_of_disk"
        assert canonical(server.solutions(job)) == KITE_CLIQUES
        server.clear()
        wait_until(lambda: "room again" in server.log, "the deletions to free space")
        assert log_bytes(server) < 4 * MIB
        assert finished_job(server)["emitted"] == len(KITE_CLIQUES)
