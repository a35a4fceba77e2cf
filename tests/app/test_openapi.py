"""The OpenAPI document is true, and nothing that it allows or forbids gets a 500."""

import subprocess
import sys

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.app.samples import triangles

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_headers_conformance,response_schema_conformance"  # noqa: E501


def schemathesis(server, folder, config, *options):
    (folder / "schemathesis.toml").write_text(config)
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"]
    command += ["--checks", CHECKS, "--seed", "1", "--generation-database", "none"]
    command += ["--no-color", "--suppress-health-check", "all", *options]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_schemathesis_on_the_whole_document(server, tmp_path):
    options = ["--phases", "examples,fuzzing", "--max-examples", "20"]
    schemathesis(server, tmp_path, "", *options)


def test_schemathesis_on_a_real_job(server, tmp_path):
    # Finished, because the download of a cancelled job is aborted on purpose.
    job = server.wait_for(server.submit(**triangles(4))["id"], "finished")
    config = f'[parameters]\njob_id = "{job["id"]}"\ngraph_id = "{job["graph"]}"\n'
    options = ["--include-path-regex", "_id", "--exclude-method", "DELETE"]
    schemathesis(server, tmp_path, config, *options, "--phases", "fuzzing", "--max-examples", "15")


@pytest.mark.parametrize("status", ["401", "403", "422"])
def test_errors_are_documented_as_problems(http, status):
    paths = http.get("/openapi.json").json()["paths"]
    for path in (path for path in paths if path.startswith("/v1")):
        for operation in paths[path].values():
            assert list(operation["responses"][status]["content"]) == ["application/problem+json"]


def test_health_and_metrics(server, http):
    def metrics():
        families = text_string_to_metric_families(http.get("/metrics").text)
        return {(s.name, *s.labels.values()): s.value for f in families for s in f.samples}

    assert http.get("/healthz").status_code == http.get("/readyz").status_code == 200
    assert http.head("/healthz").status_code == 200
    before = metrics()
    job = server.submit(**triangles(3))["id"]
    server.solutions(job)
    after = metrics()
    assert after["maxenum_solutions_total",] - before["maxenum_solutions_total",] == 27
    assert after["maxenum_jobs", "finished"] == after["maxenum_redis_up",] == 1
    assert after["maxenum_http_response_seconds_count", "submit_job", "202"] >= 1
    assert f"job={job}" in server.log
