"""One-worker jobs: their options, and steering them."""

import json

import networkx as nx
import pytest

from maxenum._errors import RequestError
from maxenum_worker.errors import Conflict, NotFound, PositionAhead
from maxenum_worker.records import Solutions
from tests.worker.rig import ENDLESS, drain, in_order, multiset, parse, triangles

pytestmark = pytest.mark.anyio


@pytest.mark.parametrize("algorithm", ["reverse", "branch"])
async def test_a_job_lists_what_networkx_lists(user, algorithm):
    graph = nx.gnp_random_graph(60, 0.5, seed=1)
    expected = multiset(nx.find_cliques(graph))
    id = await user.submit(graph, "clique", algorithm=algorithm)
    assert multiset(await user.read(id)) == expected
    job = await user.job(id)
    assert (job.state, job.emitted, job.algorithm) == ("finished", len(expected), algorithm)
    assert job.sizes == {n: sum(len(c) == n for c in expected) for n in map(len, expected)}
    assert (job.progress.fraction, job.active_workers) == (1, 0)
    assert (await user.checkpoint(id))["cursors"] == []


async def test_an_empty_graph_finishes_with_no_solutions(user):
    id = await user.submit(nx.Graph(), "clique")
    assert await user.read(id) == []
    assert (await user.job(id)).state == "finished"


async def test_each_batch_carries_the_checkpoint_that_follows_it(join):
    user, graph = await join(result_window_bytes=20_000), triangles(6)
    expected = in_order(graph)
    stream = await user.follow(await user.submit(graph))
    batches = [item async for item in stream if isinstance(item, Solutions)]
    await stream.aclose()
    assert len(batches) > 5
    assert batches[0].end == 1, "the first solution does not wait for a batch"
    for batch in batches:
        checkpoint = json.loads(batch.checkpoint)
        assert parse(batch) == expected[batch.first : batch.end]
        assert checkpoint["emitted"] == sum(checkpoint["sizes"].values()) == batch.end
        assert in_order(graph, checkpoint=checkpoint) == expected[batch.end :]


@pytest.mark.parametrize("limit", [0, 1, 63, 64, 65, 10_000])
async def test_a_limit_pauses_exactly_and_resume_takes_a_new_one(user, limit):
    id = await user.submit(ENDLESS, limit=limit)
    first = await user.read(id)
    job = await user.job(id)
    assert (job.state, job.reason, job.emitted) == ("paused", "limit", limit)
    await user.store.jobs.resume(user.owner, id, limit=100)
    assert first + await user.read(id, after=limit) == in_order(ENDLESS, limit + 100)


async def test_resuming_without_a_limit_lifts_the_spent_one(user):
    id = await user.submit(triangles(4), limit=5)
    await user.reaches(id, "paused")
    assert (await user.store.jobs.resume(user.owner, id)).limit is None
    assert await user.read(id) == in_order(triangles(4))


async def test_skipped_solutions_count_but_are_not_listed(user):
    id = await user.submit(ENDLESS, skip=5000, limit=10)
    assert await user.read(id) == in_order(ENDLESS, 5010)[5000:]
    assert (await user.job(id)).sizes == {30: 5010}

    id = await user.submit(triangles(2), skip=100)
    assert await user.read(id) == await user.read(id, after=9) == []
    assert (await user.job(id)).emitted == 9

    with pytest.raises(RequestError, match="one worker"):
        await user.submit(ENDLESS, skip=1, workers=2)


async def test_a_job_from_a_checkpoint_begins_at_its_count(user):
    id = await user.submit(triangles(5), limit=100)
    await user.reaches(id, "paused")
    second = await user.submit(triangles(5), checkpoint=await user.checkpoint(id))
    assert await user.read(second) == in_order(triangles(5))[100:]
    job = await user.job(second)
    assert (job.first, job.emitted, job.sizes) == (100, 243, {5: 243})

    done = await user.submit(triangles(5), checkpoint=await user.checkpoint(second))
    assert (await user.job(done)).state == "finished"


async def test_counts_above_fourteen_digits_stay_exact(user):
    id = await user.submit(ENDLESS, limit=1)
    await user.reaches(id, "paused")
    far = 2 * 10**15 + 1
    checkpoint = await user.checkpoint(id) | {"emitted": far, "sizes": {"30": far}}
    id = await user.submit(ENDLESS, checkpoint=checkpoint, limit=10)
    assert await user.read(id, after=far) == in_order(ENDLESS, 11)[1:]
    assert (await user.checkpoint(id))["sizes"] == {"30": far + 10}


async def test_a_time_limit_pauses_and_a_count_stores_nothing(user):
    id = await user.submit(ENDLESS, count_only=True, time_limit_s=0.05)
    assert await user.read(id) == []
    job = await user.job(id)
    assert (job.state, job.reason, job.held_bytes) == ("paused", "time_limit", 0)
    assert job.search_s >= 0.05
    await user.store.jobs.resume(user.owner, id, time_limit_s=0.05)
    later = await user.reaches(id, "paused")
    assert later.search_s >= job.search_s + 0.05
    assert later.emitted > job.emitted


@pytest.mark.parametrize("workers", [1, 2])
async def test_largest_takes_two_passes(user, workers):
    graph = nx.gnp_random_graph(90, 0.5, seed=2)
    cliques = list(nx.find_cliques(graph))
    size = max(map(len, cliques))
    id = await user.submit(graph, "clique", largest=True, limit=1, workers=workers)
    await user.reaches(id, "paused")
    assert (await user.checkpoint(id))["largest"] == {"pass": 2, "size": size}
    await user.store.jobs.resume(user.owner, id)
    assert multiset(await user.read(id)) == multiset(c for c in cliques if len(c) == size)


async def test_pause_holds_at_once_and_resume_keeps_the_order(join):
    user = await join(result_window_bytes=200_000)
    id, solutions = await user.submit(ENDLESS), []
    for _ in range(5):
        await user.when(id, lambda job, seen=solutions: job.emitted > len(seen))
        paused = await user.store.jobs.pause(user.owner, id)
        assert (paused.state, paused.reason, paused.active_workers) == ("paused", "user", 0)
        solutions += await user.read(id, after=len(solutions))
        assert len(solutions) == paused.emitted
        await user.store.jobs.resume(user.owner, id)
    assert solutions == in_order(ENDLESS, len(solutions))


async def test_cancel_is_final_but_keeps_the_checkpoint(user):
    id = await user.submit(ENDLESS, count_only=True)
    await user.when(id, lambda job: job.emitted)
    job = await user.store.jobs.cancel(user.owner, id)
    assert (await user.store.jobs.pause(user.owner, id)) == job
    assert (job.state, (await user.checkpoint(id))["emitted"]) == ("cancelled", job.emitted)
    with pytest.raises(Conflict, match="checkpoint"):
        await user.store.jobs.resume(user.owner, id)


async def test_reading_may_start_and_end_anywhere(user):
    expected = in_order(triangles(4))
    id = await user.submit(triangles(4))
    await user.reaches(id, "finished")
    for after in (0, 1, 2, 63, 64, 65, 80, 81):
        assert await user.read(id, after) == expected[after:]
        assert parse(await user.page(id, after, limit=3)) == expected[after : after + 3]
    with pytest.raises(PositionAhead, match="81 solutions"):
        await user.follow(id, after=82)


async def test_a_stream_reports_progress_and_ends_when_its_job_is_deleted(user):
    id = await user.submit(ENDLESS, count_only=True)
    stream = await user.follow(id)
    assert not (await anext(stream)).at_rest()
    await user.store.jobs.delete(user.owner, id)
    with pytest.raises(NotFound):
        await drain(stream)


@pytest.mark.parametrize("binary", ["valkey"], indirect=True)
async def test_a_long_job_gets_an_estimate(user):
    id = await user.submit(triangles(21), count_only=True, algorithm="branch")
    job = await user.when(id, lambda job: job.progress)
    assert job.state == "running"
    assert 3**20 < job.progress.estimated_total < 3**22
