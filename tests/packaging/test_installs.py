"""Installed outside the checkout, maxenum works.

A build is slow, so each way of installing has a Python version of its own: the wheel 3.11, the git
URL 3.12, and the image's steps, in test_deployment.py, 3.13.
"""

import re
import shutil
import zipfile

import pytest

from tests.packaging.building import ROOT, UV, build_environment, copy_checkout, find_python, run
from tests.packaging.serving import assert_serves_a_job
from tests.processes import Process, environment, wait_until

pytestmark = [pytest.mark.packaging, pytest.mark.timeout(900)]

IMPORT_EVERY_MODULE = """
import importlib, pkgutil
for name in ("maxenum", "maxenum_worker", "maxenum_app"):
    for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
"""


def install(requirement, python, folder, *options):
    run(UV, "venv", "--python", python, folder / "venv")
    command = [UV, "pip", "install", "--python", folder / "venv", *options, requirement]
    run(*command, env=build_environment(folder))
    return folder / "venv/bin/maxenum"


def assert_works(maxenum, folder):
    assert run(maxenum, "run", "-", "-p", "clique", "--count", input="1 2\n2 3\n") == "2\n"
    serve = [maxenum, "serve", "--port", "0", "--workers", "1", "--data-dir", folder / "data"]
    with Process([*map(str, serve), "--demo"], folder / "serve.log", environment()) as server:
        ready = wait_until(lambda: re.search(r"is ready at (\S+)\s", server.log), "the server")
        assert_serves_a_job(ready[1])
        wait_until(lambda: "curl" in server.log, "the demo, which reads a bundled example")
        assert server.stop() == 0


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    source = copy_checkout(folder / "source")
    build = [UV, "build", "--wheel", "--python", find_python("3.11"), "--out-dir", folder, source]
    run(*build, env=build_environment(folder))
    shutil.rmtree(source)
    (wheel,) = folder.glob("*.whl")
    return wheel


def test_a_wheel_holds_the_page_and_examples_and_serves_a_job(wheel, tmp_path):
    source = copy_checkout(tmp_path / "source")
    expected = {
        str(path.relative_to(source / top))
        for top, package in [("app", "maxenum_app"), ("worker", "maxenum_worker")]
        for path in (source / top / package).rglob("*")
        if path.is_file()
    }
    with zipfile.ZipFile(wheel) as archive:
        held = set(archive.namelist())
    assert expected <= held
    assert "maxenum_app/examples/karate.txt" in held
    assert any(re.fullmatch(r"maxenum_app/page/.*\.html", name) for name in held)
    packages = {name.split("/")[0] for name in held if ".dist-info" not in name}
    assert packages == {"maxenum", "maxenum_worker", "maxenum_app"}
    assert_works(install(wheel, find_python("3.11"), tmp_path), tmp_path)


def test_the_lowest_declared_versions_work(wheel, tmp_path):
    # To uv, only what the command names is direct, and a wheel's own requirements are not.
    declared = ["--requirements", ROOT / "pyproject.toml", "--extra", "chem"]
    lowest = ["--resolution", "lowest-direct", *declared]
    maxenum = install(wheel, find_python("3.11"), tmp_path, *lowest)
    assert_works(maxenum, tmp_path)
    run(maxenum.with_name("python"), "-c", IMPORT_EVERY_MODULE, cwd=tmp_path)


@pytest.mark.parametrize(
    "platform", ["x86_64-apple-darwin", "aarch64-apple-darwin", "aarch64-manylinux_2_28"]
)
def test_make_run_finds_a_wheel_of_each_pinned_version(platform):
    command = [UV, "pip", "compile", "pyproject.toml", "--extra", "chem", "--group", "build"]
    command += ["--constraints", "constraints.txt", "--only-binary", ":all:"]
    variables = environment() | {"MACOSX_DEPLOYMENT_TARGET": "14.0"}
    assert "rdkit==" in run(*command, "--python-platform", platform, cwd=ROOT, env=variables)


def test_a_git_url_installs_and_serves_a_job(tmp_path):
    source = copy_checkout(tmp_path / "source")
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "The working tree")

    maxenum = install(f"git+{source.as_uri()}", find_python("3.12"), tmp_path)
    shutil.rmtree(source)
    assert_works(maxenum, tmp_path)
