"""What a container's environment holds: service links, and a quota of processor time."""

import os

import pytest

from maxenum_app.cores import usable_cores
from tests.processes import Server

LINKS = {
    "MAXENUM_PORT": "tcp://127.0.0.1:8000",
    "MAXENUM_PORT_8000_TCP_PORT": "8000",
    "MAXENUM_SERVICE_HOST": "127.0.0.1",
    "MAXENUM_WORKER_PORT": "tcp://127.0.0.1:80",
}


def test_service_links_are_ignored_and_results_go_to_the_data_folder(tmp_path):
    with Server(tmp_path, workers=0, env=LINKS) as server:
        assert server.http.get("/v1/jobs").status_code == 200
        assert "WARNING" not in server.log
        (api,) = server.children("api")
        assert api.environ()["MAXENUM_RESULTS"] == str(server.data_dir / "results")


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "10000 100000"}, 1),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/", {"cpu.max": "9900000 100000"}, 64),
        ("0::/pod/a", {"pod/cpu.max": "300000 100000", "pod/a/cpu.max": "max 100000"}, 3),
        (
            "3:cpuset:/\n2:cpu,cpuacct:/docker/a",
            {"cpu,cpuacct/cpu.cfs_quota_us": "400000", "cpu,cpuacct/cpu.cfs_period_us": "100000"},
            4,
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
    ],
)
def test_cores_follow_the_quota(tmp_path, monkeypatch, membership, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert usable_cores(tmp_path) == cores
