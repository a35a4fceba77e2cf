"""The Dockerfile and the compose file, checked without a Docker engine."""

import json
import os
import re
import secrets
import shutil
import subprocess
from contextlib import ExitStack

import httpx
import pytest
import redis
import yaml

from tests.packaging.building import ROOT, build_environment, copy_checkout, find_python, run
from tests.packaging.serving import assert_serves_a_job
from tests.processes import Process, environment, free_port, wait_until
from tests.programs import need

DOCKERFILE = (ROOT / "Dockerfile").read_text()
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def instructions(name):
    return re.findall(rf"^{name} (.*)", DOCKERFILE, re.MULTILINE)


def test_the_compose_file_is_valid_and_demands_keys():
    need("docker-compose")
    config = run("docker-compose", "config", cwd=ROOT, env=environment(api_keys="secret"))
    services = yaml.safe_load(config)["services"]
    assert [name for name, service in services.items() if "ports" in service] == ["api"]
    assert all("healthcheck" in service for service in services.values())
    assert services["redis"]["volumes"]
    for name in ("api", "worker"):
        assert services[name]["environment"]["MAXENUM_RESULTS"] in str(services[name]["volumes"])

    keyless = subprocess.run(
        ["docker-compose", "config"], cwd=ROOT, env=environment(), capture_output=True, text=True
    )
    assert keyless.returncode != 0
    assert "MAXENUM_API_KEYS" in keyless.stderr


def run_install_steps(folder):
    """The Dockerfile's RUN lines on what .dockerignore lets in, and with `folder` for /opt."""
    checkout, context = copy_checkout(folder / "checkout"), folder / "src"
    context.mkdir()
    for name in re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        (checkout / name).rename(context / name)

    (version,) = {re.match(r"python:([\d.]+)", image)[1] for image in instructions("FROM")}
    variables = build_environment(folder)
    for step in instructions("RUN"):
        if not step.startswith(("apt-get", "useradd", "install")):  # these would change the machine
            native = re.sub(r"^python ", f"{find_python(version)} ", step)
            run("sh", "-c", native.replace("/opt/", f"{folder}/"), cwd=context, env=variables)
    shutil.rmtree(context)
    return folder / "maxenum/bin"


@pytest.mark.packaging
@pytest.mark.timeout(900)
def test_the_images_install_steps_and_the_services_commands_work(tmp_path):
    need("redis-server")
    programs = run_install_steps(tmp_path)
    run(programs / "python", "-c", "import rdkit")
    redis_port, api_port, key = free_port(), free_port(), secrets.token_hex()
    variables = environment() | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
    entrypoint = json.loads(instructions("ENTRYPOINT")[0])

    def native(command):
        """Only the addresses differ from the compose file's."""
        here = f"127.0.0.1:{redis_port}"
        words = [re.sub(r"\b8000\b", str(api_port), word) for word in command]
        words = [word.replace("redis:6379", here) for word in words]
        return [words[0], "-p", str(redis_port), *words[1:]] if words[0] == "redis-cli" else words

    def is_healthy(name):
        check = native(SERVICES[name]["healthcheck"]["test"][1:])
        return subprocess.run(check, env=variables, capture_output=True).returncode == 0

    with ExitStack() as running:

        def start(name, command):
            assert not is_healthy(name)
            values = {"MAXENUM_API_KEYS": key, "MAXENUM_RESULTS": str(tmp_path / "results")}
            keys = {setting: values[setting] for setting in SERVICES[name].get("environment", [])}
            process = running.enter_context(Process(command, tmp_path / name, variables | keys))
            wait_until(lambda: is_healthy(name), f"{name} to be healthy")
            return process

        (tmp_path / "results").mkdir()
        address = ["--bind", "127.0.0.1", "--port", str(redis_port), "--dir", str(tmp_path)]
        start("redis", SERVICES["redis"]["command"] + address)
        api = start("api", native(entrypoint + SERVICES["api"]["command"]))
        worker = start("worker", native(entrypoint + SERVICES["worker"]["command"]))

        with redis.Redis("127.0.0.1", redis_port, decode_responses=True) as store:
            settings = store.config_get("appendonly", "maxmemory-policy")
        assert settings == {"appendonly": "yes", "maxmemory-policy": "noeviction"}
        url = f"http://127.0.0.1:{api_port}"
        assert httpx.get(f"{url}/v1/jobs").status_code == 401
        assert_serves_a_job(url, key)
        assert (worker.stop(), api.stop()) == (0, 0)
