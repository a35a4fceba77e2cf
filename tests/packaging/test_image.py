"""`make image`: the Dockerfile, built by buildah and run in a chroot, with no engine or registry.

Debian with its own Python stands in for the base image.
"""

import os
import re
import secrets
import ssl
from pathlib import Path

import pytest

from tests.packaging.building import ROOT, run
from tests.packaging.serving import assert_serves_a_job
from tests.processes import Process, wait_until
from tests.programs import need

pytestmark = [pytest.mark.image, pytest.mark.timeout(3600)]

BASE_PACKAGES = "ca-certificates,python-is-python3,python3-dev,python3-venv"


@pytest.fixture
def buildah(tmp_path):
    """With a store of its own, so that the stand-in never passes for the real base elsewhere."""
    if os.geteuid() != 0:
        pytest.skip("building in a chroot needs root")
    store = ["--root", str(tmp_path / "store"), "--runroot", str(tmp_path / "run")]
    command = [need("buildah"), "--storage-driver", "vfs", *store]
    yield command
    run(*command, "rm", "--all")
    run(*command, "rmi", "--all", "--force")


def make_base(buildah, folder):
    (name,) = set(re.findall(r"^FROM (\S+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE))
    archive = folder / "base.tar"
    run(need("mmdebstrap"), "--variant=minbase", f"--include={BASE_PACKAGES}", "bookworm", archive)
    container = run(*buildah, "from", "scratch").strip()
    run(*buildah, "add", container, archive, "/")
    run(*buildah, "config", "--env", "PATH=/usr/sbin:/usr/bin:/sbin:/bin", container)
    run(*buildah, "commit", "--rm", container, name)
    archive.unlink()


def test_the_image_builds_and_serves_a_job_as_its_user(buildah, tmp_path):
    make_base(buildah, tmp_path)
    build = [*buildah, "build", "--isolation", "chroot", "--pull-never", "--tag", "maxenum"]
    if trusted := ssl.get_default_verify_paths().cafile:  # A mirror may have its own authority.
        build += ["--volume", f"{Path(trusted).resolve()}:/etc/ssl/certs/ca-certificates.crt:ro"]
    run(*build, ROOT)

    container, key = run(*buildah, "from", "--pull-never", "maxenum").strip(), secrets.token_hex()
    inside = [*buildah, "run", "--isolation", "chroot", "--env", f"MAXENUM_API_KEYS={key}"]
    inside += [container, "--"]
    assert run(*inside, "sh", "-c", "touch /results/a && id -u") == "10001\n"
    pinned = re.findall(r"^\S+==\S+", (ROOT / "constraints.txt").read_text(), re.MULTILINE)
    installed = run(*inside, "pip", "freeze", "--exclude", "maxenum").lower().replace("_", "-")
    assert set(installed.split()) <= set(pinned)

    serve = [*inside, "maxenum", "serve", "--port", "0", "--demo"]
    with Process(serve, tmp_path / "serve.log", os.environ) as server:
        wait_until(lambda: "25 solutions, finished" in server.log, "the demo")
        assert_serves_a_job(re.search(r"is ready at (\S+)\s", server.log)[1], key)
