"""run --server and jobs, against a real server with keys."""

import json
import os
import signal
import subprocess

import pytest

from tests.cli.command import parse, saved_count, started
from tests.processes import Server, environment, wait_until


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with Server(
        folder, workers=2, api_keys="key", result_window_bytes=2_000_000, kept_result_bytes=0
    ) as server:
        yield server


@pytest.fixture
def remote(server):
    return ["--server", server.url, "--api-key", "key"]


def test_a_server_prints_the_same_bytes(invoke, remote):
    search, graph = ["run", "-", "-p", "matching"], 'a,b\nb,"é ""x"""\nb,\\\n\\,a\n'
    search += ["--format", "csv", "--no-header"]
    assert invoke(*search, *remote, input=graph).stdout == invoke(*search, input=graph).stdout
    assert invoke(*search, *remote, "--count", input=graph).stdout == "3\n"


def test_a_graph_from_a_pipe_is_noted_and_goes_with_its_job(invoke, server, remote):
    reading, writing = os.pipe()
    with open(reading), open(writing, "w") as pipe:
        pipe.write("p q\nq q\n")
        pipe.close()
        done = invoke("run", f"/dev/fd/{reading}", "-p", "clique", *remote)
    assert parse(done.stdout) == [["p", "q"]]
    assert done.stderr.count("loop") == 1
    job = server.http.get("/v1/jobs").json()["jobs"][0]
    invoke("jobs", "delete", job["id"], *remote)
    assert server.http.get(f"/v1/graphs/{job['graph']}").status_code == 404


def test_each_file_keeps_its_own_read_options(invoke, remote, tmp_path):
    (both := tmp_path / "both.dot").write_text("graph { a -- b } graph { x -- y }")
    search = ["run", both, both, "-p", "common_subgraph", "--other-option", "index=1"]
    assert sorted(parse(invoke(*search, *remote).stdout)) == [
        [["a", "x"], ["b", "y"]],
        [["a", "y"], ["b", "x"]],
    ]


def test_one_checkpoint_and_output_go_to_a_server_and_back(invoke, small, remote, tmp_path):
    saving = ["--checkpoint", tmp_path / "saved.json", "--output", tmp_path / "out", "--skip", 2]
    invoke(*small, *saving, *remote, "--limit", 10)
    invoke(*small, *saving, "--limit", 10)
    invoke(*small, *saving, *remote)
    assert (tmp_path / "out").read_text() == invoke(*small, "--skip", 2).stdout


@pytest.mark.parametrize("options", [[], ["--workers", 2], ["--count"]])
def test_ctrl_c_pauses_the_job_and_saves_what_was_written(
    server, trickling, remote, tmp_path, options
):
    checkpoint, output = tmp_path / "saved.json", tmp_path / "out"
    search = [*trickling, *options]
    with started(*search, *remote, "--checkpoint", checkpoint, "--output", output) as process:
        wait_until(lambda: saved_count(checkpoint), "a checkpoint")
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    lines = output.read_text().splitlines()
    assert len(lines) == len(set(lines)) == (0 if "--count" in options else saved_count(checkpoint))
    server.wait_for(server.http.get("/v1/jobs").json()["jobs"][0]["id"], "paused")


def test_a_reader_that_leaves_pauses_the_job(server, endless, remote):
    with started(
        *endless, *remote, "-q", stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == 141
    server.wait_for(server.http.get("/v1/jobs").json()["jobs"][0]["id"], "paused")


def test_the_life_of_a_job(invoke, server, endless, remote):
    def jobs(*arguments, code=0):
        env = environment(server=server.url, api_key="key")
        return invoke("jobs", *arguments, code=code, env=env).stdout

    expected = parse(invoke(*endless, "--limit", 8).stdout)
    job = invoke(*endless, *remote, "--limit", 5, "--detach").stdout.strip()
    assert parse(jobs("stream", job)) == expected[:5]
    assert jobs("list").splitlines()[1].split()[:3] == [job, "paused", "(limit)"]
    jobs("resume", job, "--limit", 3)
    assert parse(jobs("stream", job, "--after", 5)) == expected[5:]
    assert json.loads(jobs("show", job, "--checkpoint"))["emitted"] == 8

    jobs("resume", job)
    jobs("pause", job)
    assert server.wait_for(job, "paused")["reason"] == "user"
    jobs("cancel", job)
    assert json.loads(jobs("show", job))["state"] == "cancelled"
    jobs("stream", job, code=6)
    jobs("delete", job)
    jobs("show", job, code=5)


def test_refusals_have_the_codes_of_a_local_run(invoke, server, small, remote):
    invoke(*small, *remote, "--param", "k=2", code=2)
    invoke(*small, *remote, "--format", "gml", code=3)
    assert "--api-key" in invoke(*small, "--server", server.url, code=5).stderr
    assert "key" in invoke(*small, "--server", server.url, "--api-key", "wrong", code=5).stderr
