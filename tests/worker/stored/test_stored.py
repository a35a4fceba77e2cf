"""The data folders and checkpoints that earlier releases wrote still open, and go on exactly."""

import json
import tarfile

import pytest

from tests.processes import Server
from tests.worker.stored.write import FOLDER, digest

RELEASES = sorted(path.parent for path in FOLDER.glob("*/jobs.ndjson"))


def test_there_is_a_fixture():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_stored_jobs_and_checkpoints_go_on(release, tmp_path):
    with tarfile.open(release / "data.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    with Server(tmp_path) as server:
        for line in (release / "jobs.ndjson").read_text().splitlines():
            stored = json.loads(line)
            job, ordered = stored["job"], stored["job"]["workers"] == 1
            if job["state"] != "queued":
                assert server.job(job["id"]).items() >= job.items()

            server.http.post(f"/v1/jobs/{job['id']}/resume").raise_for_status()
            solutions = server.solutions(job["id"])
            assert digest(solutions, ordered) == stored["digest"], stored["name"]

            rest = server.submit(**stored["search"], checkpoint=stored["checkpoint"])
            solutions[job["emitted"] :] = server.solutions(rest["id"])
            assert digest(solutions, ordered) == stored["digest"], stored["name"]
