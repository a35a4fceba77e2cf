import itertools
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import maxenum
from maxenum_app import Client
from maxenum_app import client as errors
from maxenum_app.examples import DIRECTORY
from tests.processes import Server

ENDLESS = DIRECTORY / "triangles.txt"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with Server(
        folder, api_keys="key", result_window_bytes=1_000_000, kept_result_bytes=0
    ) as server:
        yield server


@pytest.fixture
def client(server):
    with Client(server.url, api_key="key") as client:
        yield client


def first(count, solutions):
    return list(itertools.islice(solutions, count))


def undisturbed(count):
    return first(count, maxenum.maximal(maxenum.read_graph(ENDLESS), "independent_set"))


def test_importing_the_client_does_not_import_the_server():
    code = "from maxenum_app import Client; import sys; print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "httpx" in imported
    assert not imported & {"fastapi", "maxenum_worker", "redis", "uvicorn"}


def test_a_path_an_upload_and_an_inline_graph(client):
    path = DIRECTORY / "karate.txt"
    graph = nx.read_edgelist(path, nodetype=int)
    upload = client.upload(path)
    assert upload.id in [record.id for record in client.graphs()]
    for given in (path, str(path), upload, graph, {"edges": list(graph.edges)}):
        job = client.submit(given, "clique")
        assert sorted(map(sorted, job)) == sorted(map(sorted, nx.find_cliques(graph)))
        assert (job.record.state, job.record.emitted) == ("finished", 36)


def test_a_file_goes_with_values_of_any_kind(client):
    path, other = DIRECTORY / "karate.txt", nx.complete_graph(5)
    options = {"other": other, "contains_all": {(np.int64(13), 0)}, "largest": True}
    expected = list(maxenum.maximal(maxenum.read_graph(path), "common_subgraph", **options))
    assert len(expected) == 24
    assert list(client.submit(path, "common_subgraph", **options)) == expected
    with pytest.raises(maxenum.RequestError, match="cannot hold"):
        client.submit(path, "k_plex", k=object())


def test_a_key_is_trimmed_and_never_quoted(server):
    with Client(server.url, api_key="key\n") as client:
        assert client.properties()
    with pytest.raises(errors.AccessDenied, match=r"^The key holds a character[a-z ]+\.$"):
        Client(server.url, api_key="sec\nret")


def test_python_objects_come_back_as_the_library_gives_them(client):
    grid, path = nx.grid_2d_graph(2, 3), nx.path_graph(["1", "2", "3"])
    nx.set_node_attributes(grid, {node: node[0] for node in grid}, "label")
    nx.set_node_attributes(path, {"1": 0, "2": 0, "3": 1}, "label")
    for property, options in [
        ("k_plex", {"k": 2, "contains_all": [(0, 1)]}),
        ("matching", {"contains_any": [((0, 0), (0, 1))]}),
        ("common_subgraph", {"other": path, "node_label": "label"}),
        ("common_edge_subgraph", {"other": path}),
        ("pattern_free", {"patterns": [nx.path_graph(3)], "min_size": np.int64(3)}),
    ]:
        expected = list(maxenum.maximal(grid, property, **options))
        assert expected
        assert list(client.submit(grid, property, **options)) == expected


def test_iterating_goes_on_where_it_left_and_so_does_a_checkpoint(client):
    job = client.submit(ENDLESS, "independent_set", limit=10)
    listed = first(3, job) + list(job)
    assert job.record.reason == "limit"
    job.resume(limit=5)
    listed += job
    listed += client.submit(ENDLESS, "independent_set", checkpoint=job.checkpoint(), limit=5)
    assert listed == undisturbed(20)


def test_a_range_that_left_the_window_is_computed_again(client, server):
    job = client.submit(ENDLESS, "independent_set", limit=40_000)
    listed = list(job)
    assert server.http.get(f"/v1/jobs/{job.id}/solutions?after=7").status_code == 410
    job.position = 7
    assert list(job) == listed[7:] == undisturbed(40_000)[7:]
    assert next(client.jobs()).id == job.id


def test_a_parallel_job_cannot_be_computed_again(client):
    job = client.submit(ENDLESS, "independent_set", limit=40_000, workers=2)
    assert len(list(job)) == 40_000
    job.position = 0
    with pytest.raises(errors.Gone):
        list(job)


def test_a_part_never_passes_for_the_whole(client):
    job = client.submit(ENDLESS, "independent_set")
    assert job.wait().state == "waiting"
    job.cancel()
    with pytest.raises(errors.JobStopped, match="cancelled"):
        list(job)


def test_lists_follow_their_pages(client):
    upload = client.upload(DIRECTORY / "black_and_white.csv")
    made = [client.submit(upload, "clique").id for _ in range(105)]
    assert [job.id for job in first(105, client.jobs())] == made[::-1]


def test_errors_are_typed(client, server):
    with pytest.raises(maxenum.RequestError, match="clique"):
        client.submit(ENDLESS, "cliq")
    with pytest.raises(maxenum.GraphError):
        client.upload(ENDLESS, format="gml")
    with pytest.raises(errors.NotFound):
        client.job("none")
    graph = client.upload(DIRECTORY / "les_miserables.csv")
    job = client.submit(graph, "independent_set", limit=1)
    job.wait()
    with pytest.raises(maxenum.CheckpointError):
        client.submit(graph, "clique", checkpoint=job.checkpoint())
    with pytest.raises(errors.Conflict):
        client.delete_graph(graph)
    with Client(server.url, api_key="wrong") as stranger, pytest.raises(errors.AccessDenied):
        stranger.properties()


def test_iteration_outlasts_a_kill_and_a_stop_of_the_server(tmp_path):
    with (
        Server(tmp_path, result_window_bytes=1_000_000, kept_result_bytes=0) as server,
        Client(server.url) as client,
    ):
        solutions = iter(client.submit(ENDLESS, "independent_set", limit=160_000))
        listed = []
        for end in (server.kill, server.stop):
            listed += first(10, solutions)
            end()
            with ThreadPoolExecutor(1) as thread:
                reading = thread.submit(first, 75_000, solutions)
                server.start()
                listed += reading.result()
        assert listed + list(solutions) == undisturbed(160_000)

        impatient = Client(server.url, patience_s=0.1)
        impatient.properties()
        server.stop()
        with impatient, pytest.raises(errors.Unreachable):
            impatient.properties()
