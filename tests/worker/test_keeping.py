"""Results that stay, in a folder and in a bucket."""

import asyncio
import os
import shutil
from dataclasses import dataclass

import networkx as nx
import pytest

import maxenum
from maxenum._inputs import as_graph
from maxenum_worker.errors import Incompatible, NotFound, PositionGone
from maxenum_worker.records import PackedGraph
from tests.s3 import S3, stored_files
from tests.worker.forks import WorkerProcess
from tests.worker.rig import ENDLESS, in_order, multiset, parse, triangle_choices, triangles, until

pytestmark = pytest.mark.anyio

MANY = triangles(10)
WINDOW = 400_000


@pytest.fixture
def binary():
    return None


@dataclass
class Place:
    location: str
    folder: object
    server: object = None

    def files(self, job="*"):
        return stored_files(self.folder, job)


@pytest.fixture(params=["folder", "bucket"])
def place(request, tmp_path, monkeypatch):
    if request.param == "folder":
        yield Place(str(tmp_path / "results"), tmp_path / "results")
        return
    with S3(tmp_path) as server:
        for name, value in server.variables.items():
            monkeypatch.setenv(name, value)
        yield Place(server.url, server.folder, server)


@pytest.fixture
def service(connect, redis, place, start_worker):
    async def service(workers=1, **settings):
        user = await connect(redis, results=place.location, result_window_bytes=WINDOW, **settings)
        await user.store.check()
        for _ in range(workers):
            start_worker()
        return user

    return service


in_a_folder = pytest.mark.parametrize("place", ["folder"], indirect=True)


async def settled(user, id, place):
    """Once all but a few of a resting job's solutions have left Redis, and no garbage is left."""

    async def check():
        in_files = sum(path.stat().st_size for path in place.files(id))
        return 0 <= (await user.job(id)).held_bytes - in_files < 4096

    await until(check, "the job's files")
    return place.files(id)


async def test_an_unwatched_job_finishes_and_is_read_any_number_of_times(service, place, redis):
    user = await service()
    id = await user.submit(MANY)
    job = await user.reaches(id, "finished")
    whole = in_order(MANY)
    assert job.held_from == 0
    assert job.held_bytes < len(str(whole)) / 3
    await settled(user, id, place)
    redis.kill()
    redis.start()
    await until(lambda: _answers(user, id), "Redis")
    for _ in range(2):
        assert await user.read(id) == whole
    for position in (0, 1, 4321, 40_000, len(whole) - 1):
        assert parse(await user.page(id, position, 9000)) == whole[position : position + 9000]
        assert await user.read(id, after=position, count=1) == [whole[position]]

    await user.store.jobs.delete(user.owner, id)
    await until(lambda: asyncio.sleep(0, not place.files()), "the files to go")
    assert (await user.store.figures()).kept_bytes == 0


async def _answers(user, id):
    try:
        return await user.job(id)
    except Exception:
        return None


async def test_workers_share_a_kept_job(service):
    user = await service(workers=2)
    id = await user.submit(MANY, workers=2)
    await user.reaches(id, "finished")
    found = await user.read(id)
    assert multiset(found) == triangle_choices(10)
    assert await user.read(id) == found


@in_a_folder
async def test_past_its_cap_a_job_waits_and_drops_only_what_was_read(service):
    user = await service(kept_result_bytes=50_000)
    id = await user.submit(ENDLESS)
    job = await user.when(id, lambda job: job.reason == "result_cap")
    assert (job.state, job.held_from) == ("waiting", 0)
    assert "MAXENUM_KEPT_RESULT_BYTES" in job.advice
    assert job.held_bytes < 70_000
    count = 80_000
    assert await user.read(id, count=count) == in_order(ENDLESS, count)
    with pytest.raises(PositionGone):
        await user.page(id, 0)


@in_a_folder
async def test_past_the_quota_a_job_waits_until_another_is_deleted(service):
    user = await service(max_kept_bytes=2_000_000)
    first = await user.submit(ENDLESS)
    await user.when(first, lambda job: job.reason == "kept_quota")
    second = await user.submit(triangles(10))
    job = await user.when(second, lambda job: job.reason == "kept_quota")
    assert "Delete a job" in job.advice
    await user.store.jobs.delete(user.owner, first)
    await user.reaches(second, "finished")
    assert await user.read(second) == in_order(triangles(10))


@in_a_folder
async def test_a_cap_of_nothing_gives_the_window(service, place):
    user = await service(kept_result_bytes=0)
    id = await user.submit(ENDLESS)
    job = await user.reaches(id, "waiting")
    assert (job.reason, place.files()) == (None, [])
    assert job.held_bytes < WINDOW * 1.05


@in_a_folder
async def test_retention_ends_a_job_that_waits(service, place):
    user = await service(kept_result_bytes=50_000, retention_s=0.5)
    await user.submit(ENDLESS)
    await until(lambda: asyncio.sleep(0, place.files()), "a segment")

    async def gone():
        return not (await user.store.jobs.page(user.owner))[0] and not place.files()

    await until(gone, "the job and its files to go")


async def test_lost_and_damaged_segments_are_computed_again(service, place):
    user = await service(kept_result_bytes=2_000_000)
    id = await user.submit(MANY, skip=5)
    await user.reaches(id, "finished")
    files = await settled(user, id, place)
    assert len(files) > 5
    files[0].unlink()
    files[2].write_bytes(files[2].read_bytes()[:-1])
    files[3].write_bytes(files[-1].read_bytes())
    files[-1].unlink()
    if place.server:
        place.server.forget()
    assert await user.read(id) == in_order(MANY)[5:]
    assert (await user.store.figures()).repaired_segments_total == 4
    assert [job.id for job in (await user.store.jobs.page(user.owner))[0]] == [id]


@in_a_folder
async def test_a_parallel_job_names_the_range_that_is_lost(service, place):
    user = await service(kept_result_bytes=2_000_000)
    id = await user.submit(MANY, workers=2)
    await user.reaches(id, "finished")
    files, whole = await settled(user, id, place), await user.read(id)
    files[2].unlink()
    with pytest.raises(PositionGone, match=r"from position \d+ up to \d+ are lost") as raised:
        await user.read(id)
    assert await user.read(id, after=raised.value.held_from) == whole[raised.value.held_from :]


@pytest.mark.parametrize("place", ["bucket"], indirect=True)
async def test_while_the_store_is_away_large_jobs_wait_and_small_ones_finish(service, place):
    user = await service()
    assert await user.read(await user.submit(triangles(2))) == in_order(triangles(2))
    place.server.kill()
    id = await user.submit(MANY)
    job = await user.when(id, lambda job: job.reason == "store_unavailable")
    assert "results store" in job.advice
    assert not (await user.store.figures()).results_store_up
    assert await user.read(await user.submit(triangles(3))) == in_order(triangles(3))
    place.server.start()
    await user.reaches(id, "finished")
    assert await user.read(id) == in_order(MANY)


@in_a_folder
async def test_a_process_that_cannot_see_the_store_takes_no_work(
    service, place, connect, redis, tmp_path
):
    user = await service(workers=0)
    id = await user.submit(triangles(2))
    elsewhere = tmp_path / "elsewhere"
    with WorkerProcess(tmp_path, redis.url, results=elsewhere) as worker:
        await until(lambda: asyncio.sleep(0, "takes no work" in worker.log), "the worker's word")
        assert "MAXENUM_RESULTS" in worker.log
        assert (await user.job(id)).state == "queued"
        with pytest.raises(Incompatible, match="MAXENUM_RESULTS"):
            await (await connect(redis, results=str(elsewhere))).store.check()
        shutil.rmtree(elsewhere, ignore_errors=True)
        os.symlink(place.folder, elsewhere)
        await user.reaches(id, "finished")


async def test_a_large_graph_lies_in_the_store(service, place, redis):
    user = await service()
    graph = as_graph(nx.path_graph(400_000))
    record = await user.store.graphs.put(user.owner, packed := PackedGraph.of(graph))
    assert redis.client.info("memory")["used_memory_dataset"] < len(packed.data) / 4
    id = await user.submit(graph, "clique", count_only=True)
    assert (await user.reaches(id, "finished")).emitted == 399_999

    [file] = await until(
        lambda: asyncio.sleep(0, len(f := place.files("graphs")) == 1 and f), "one"
    )
    file.write_bytes(b"damaged")
    if place.server:
        place.server.forget()
    with pytest.raises(NotFound, match="Upload it again"):
        await user.store.graphs.data(user.owner, record.id)
    await user.store.graphs.put(user.owner, packed)
    assert await user.store.graphs.data(user.owner, record.id) == packed.data
    await user.store.jobs.delete(user.owner, id)
    await user.store.graphs.delete(user.owner, record.id)
    await until(lambda: asyncio.sleep(0, not place.files()), "the files to go")


@in_a_folder
@pytest.mark.parametrize("workers", [1, 2])
async def test_tallies_are_exact_on_workers(service, workers):
    user, graph = await service(workers=2), nx.gnp_random_graph(230, 0.5, seed=1)
    nx.set_node_attributes(graph, {node: node * 7 % 23 - 5 for node in graph}, "weight")
    ranked = {"top": 50, "rank_by": "node:weight", "algorithm": "reverse"}
    id = await user.submit(graph, "clique", workers=workers, **ranked)
    scores = [sum(graph.nodes[node]["weight"] for node in one) for one in await user.read(id)]
    every = maxenum.maximal(graph, "clique")
    assert scores == sorted(sum(node * 7 % 23 - 5 for node in one) for one in every)[:-51:-1]

    id = await user.submit(graph, "clique", workers=workers, memberships=True, algorithm="reverse")
    await user.reaches(id, "finished")
    rows = (await user.checkpoint(id))["memberships"]
    assert {node: (n, most) for node, n, most in rows} == maxenum.memberships(graph, "clique")
