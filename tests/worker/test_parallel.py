"""Jobs that several workers share, and workers that several jobs share."""

import asyncio
import contextlib
import re

import networkx as nx
import pytest

from tests.processes import Redis
from tests.worker.forks import WorkerProcess
from tests.worker.rig import (
    ENDLESS,
    in_order,
    multiset,
    new_job,
    triangle_choices,
    triangles,
    until,
)

pytestmark = pytest.mark.anyio


def islands(parts):
    """Four equal components of 3^parts cliques each.

    Both sides of a first split outlast the windows and limits below, so it stays to be seen.
    """
    return nx.disjoint_union_all([nx.complete_multipartite_graph(*[3] * parts)] * 4)


async def split_up(user, id):
    async def has_ranges():
        return len((await user.checkpoint(id))["cursors"]) > 1

    await until(has_ranges, "a split")


@pytest.mark.parametrize("algorithm", ["reverse", "branch"])
async def test_a_parallel_job_is_exact_and_its_checkpoint_resumes_anywhere(join, algorithm):
    user, graph = await join(result_window_bytes=100_000), islands(8)
    id = await user.submit(graph, "clique", algorithm=algorithm, workers=2)
    await split_up(user, id)
    await user.store.jobs.pause(user.owner, id)
    head, checkpoint = await user.read(id), await user.checkpoint(id)
    tail = in_order(graph, property="clique", checkpoint=checkpoint)
    assert multiset(head + tail) == multiset(nx.find_cliques(graph))

    assert await user.read(await user.submit(graph, "clique", checkpoint=checkpoint)) == tail
    elsewhere = await user.submit(graph, "clique", checkpoint=checkpoint, workers=5)
    assert multiset(await user.read(elsewhere)) == multiset(tail)
    await user.store.jobs.resume(user.owner, id)
    assert multiset(await user.read(id, after=len(head))) == multiset(tail)


async def test_a_limit_stays_exact_over_many_ranges(user):
    id, total = await user.submit(islands(20), "clique", workers=4, limit=10_000), 10_000
    await split_up(user, id)
    for limit in (1, 2, 3, 63, 64, 65, 1000):
        assert (await user.reaches(id, "paused")).emitted == total
        await user.store.jobs.resume(user.owner, id, limit=limit)
        total += limit
    assert len(multiset(await user.read(id))) == (await user.job(id)).emitted == total


async def test_ranges_are_made_only_for_idle_workers(user):
    id = await user.submit(ENDLESS, workers=16, count_only=True)
    await user.when(id, lambda job: job.active_workers == 2 and job.search_s > 0.5)
    assert len((await user.checkpoint(id))["cursors"]) <= 4


async def test_a_small_job_passes_endless_ones_and_none_of_those_starves(user):
    endless = [await user.submit(ENDLESS, count_only=True, workers=2) for _ in range(4)]
    before = [await user.when(id, lambda job: job.emitted) for id in endless]
    assert len(await user.read(await user.submit(triangles(3)))) == 27
    for job in before:
        await user.when(job.id, lambda now, job=job: now.emitted > job.emitted)


async def test_a_thousand_streams_on_the_first_of_a_thousand_queued_jobs(connect, tmp_path):
    """bench/capacity.py runs all the jobs, with a stream on each."""
    with Redis(tmp_path, "--appendfsync", "no") as redis:
        user, request = await connect(redis), new_job(triangles(2))
        create = user.store.jobs.create
        jobs = await asyncio.gather(*(create(user.owner, request) for _ in range(1000)))
        assert (await user.store.figures()).queued_slices == 1000
        reading = asyncio.gather(*(user.read(job.id) for job in jobs[:50] * 20))
        with WorkerProcess(tmp_path, redis.url):
            assert all(multiset(answer) == triangle_choices(2) for answer in await reading)
            assert len(redis.client.client_list()) < 25


async def test_sixteen_worker_processes_are_exact_and_all_get_work(connect, tmp_path):
    with Redis(tmp_path, "--appendfsync", "no") as redis, contextlib.ExitStack() as stack:
        settings = {"log_level": "debug", "lease_s": 30}
        workers = [
            stack.enter_context(WorkerProcess(tmp_path, redis.url, **settings)) for _ in range(16)
        ]
        for worker in workers:
            worker.ready()
        user = await connect(redis)

        endless = await user.submit(ENDLESS, workers=16, count_only=True)
        await user.when(endless, lambda job: job.active_workers == 16)
        await user.store.jobs.cancel(user.owner, endless)
        assert all(re.search(f"job={endless} slice begins", worker.log) for worker in workers)

        graph = nx.gnp_random_graph(140, 0.5, seed=3)
        expected = multiset(nx.find_cliques(graph))
        for algorithm in ("reverse", "branch"):
            id = await user.submit(graph, "clique", algorithm=algorithm, workers=16)
            assert multiset(await user.read(id)) == expected
        id = await user.submit(triangles(13), workers=16, count_only=True, algorithm="reverse")
        assert (await user.reaches(id, "finished")).sizes == {13: 3**13}
        id = await user.submit(ENDLESS, workers=16, limit=30_001)
        assert len(multiset(await user.read(id))) == (await user.job(id)).emitted == 30_001


async def test_the_cursors_of_a_checkpoint_can_be_dealt_out(join):
    user, graph = await join(result_window_bytes=20_000), islands(7)
    id = await user.submit(graph, "clique", workers=2)
    await split_up(user, id)
    await user.store.jobs.pause(user.owner, id)
    solutions, checkpoint = await user.read(id), await user.checkpoint(id)
    for cursor in checkpoint["cursors"]:
        copy = await user.submit(graph, "clique", checkpoint=checkpoint | {"cursors": [cursor]})
        solutions += await user.read(copy)
    assert multiset(solutions) == multiset(nx.find_cliques(graph))
