"""Graphs and listings, and what belongs to one owner: privacy, quotas, keys and retention."""

import dataclasses

import networkx as nx
import pytest

from maxenum._inputs import as_graph
from maxenum_worker.errors import Conflict, KeyReused, NotFound, StorageFull, TooManyJobs
from maxenum_worker.records import PackedGraph
from tests.worker.rig import ENDLESS, new_job, triangles, until

pytestmark = pytest.mark.anyio


def packed(graph, name=None):
    return PackedGraph.of(as_graph(graph), name)


async def test_another_owner_sees_nothing(join):
    alice, bob = await join(), await join()
    id = await alice.submit(ENDLESS, limit=1)
    graph = (await alice.job(id)).graph
    jobs, graphs = bob.store.jobs, bob.store.graphs
    for action in (jobs.get, jobs.checkpoint, jobs.pause, jobs.resume, jobs.cancel, jobs.delete):
        with pytest.raises(NotFound):
            await action(bob.owner, id)
    for attempt in (
        bob.page(id, 0),
        bob.follow(id),
        graphs.get(bob.owner, graph),
        graphs.data(bob.owner, graph),
        graphs.delete(bob.owner, graph),
        jobs.create(bob.owner, dataclasses.replace(new_job(ENDLESS), graph=graph)),
    ):
        with pytest.raises(NotFound):
            await attempt
    assert await jobs.page(bob.owner) == await graphs.page(bob.owner) == ([], None)


@pytest.mark.parametrize("id", ["", "a:record", "\ud800", "0" * 1000])
async def test_an_odd_id_is_not_found(user, id):
    for get in (user.store.jobs.get, user.store.graphs.get):
        with pytest.raises(NotFound):
            await get(user.owner, id)


async def test_an_uploaded_graph_outlives_its_jobs_and_an_inline_one_does_not(user):
    graphs, upload = user.store.graphs, packed(triangles(2), "two.txt")
    record = await graphs.put(user.owner, upload)
    assert (record.nodes, record.name) == (6, "two.txt")
    assert await graphs.put(user.owner, upload) == record
    assert await graphs.data(user.owner, record.id) == upload.data
    id = await user.submit(triangles(2))
    await user.submit(triangles(3))
    with pytest.raises(Conflict, match=id):
        await graphs.delete(user.owner, record.id)
    await user.delete_jobs()
    assert await graphs.page(user.owner) == ([record], None)


async def test_listings_come_in_pages_newest_first(user):
    ids = [await user.submit(triangles(1), limit=0) for _ in range(5)]
    first, before = await user.store.jobs.page(user.owner, limit=3)
    second, end = await user.store.jobs.page(user.owner, before, limit=2)
    assert ([job.id for job in first + second], end) == (ids[::-1], None)


async def test_an_idempotency_key_names_one_job_until_it_is_deleted(join):
    alice, bob = await join(), await join()
    create, request = alice.store.jobs.create, new_job(triangles(2))
    id = (await create(alice.owner, request, "key")).id
    assert (await create(alice.owner, request, "key")).id == id
    assert (await create(bob.owner, request, "key")).id != id
    with pytest.raises(KeyReused, match=id):
        await create(alice.owner, new_job(triangles(2), limit=1), "key")
    await alice.delete_jobs()
    assert (await create(alice.owner, request, "key")).id != id


async def test_only_unfinished_jobs_count_against_the_job_limit(join):
    user = await join(max_jobs=1, result_window_bytes=10_000)
    first = await user.submit(ENDLESS)
    with pytest.raises(TooManyJobs, match="limit of 1"):
        await user.submit(triangles(1))
    await user.store.jobs.pause(user.owner, first)
    await user.submit(ENDLESS)
    with pytest.raises(TooManyJobs):
        await user.store.jobs.resume(user.owner, first)


async def test_the_storage_quota_refuses_and_stalls_until_there_is_room(join):
    user = await join(max_stored_bytes=300_000, result_window_bytes=130_000)
    with pytest.raises(StorageFull, match="300,000"):
        await user.store.graphs.put(user.owner, packed(nx.path_graph(40_000)))
    ids = []
    for reason in (None, None, "storage_quota"):
        ids.append(await user.submit(ENDLESS))
        starved = await user.reaches(ids[-1], "waiting")
        assert starved.reason == reason
    with pytest.raises(StorageFull):
        await user.submit(triangles(1))
    assert len((await user.store.graphs.page(user.owner))[0]) == 1, "a refusal stores nothing"
    await user.store.jobs.delete(user.owner, ids[0])
    await user.when(ids[-1], lambda job: job.emitted > starved.emitted)


async def test_retention_deletes_only_jobs_at_rest(redis, connect):
    user = await connect(redis, retention_s=0.01)
    queued = await user.submit(ENDLESS)
    await user.submit(ENDLESS, limit=0)

    async def one_left():
        return [job.id for job in (await user.store.jobs.page(user.owner))[0]] == [queued]

    await until(one_left, "the paused job to go")


async def test_deleting_frees_every_key(redis, connect, start_worker):
    user = await connect(redis, result_window_bytes=50_000)
    worker = start_worker()
    graph = await user.store.graphs.put(user.owner, packed(ENDLESS))
    await user.reaches(await user.submit(ENDLESS), "waiting")
    await user.read((await user.store.jobs.create(user.owner, new_job(triangles(3)), "key")).id)
    running = await user.submit(ENDLESS, count_only=True, workers=2)
    await user.when(running, lambda job: job.emitted)
    await user.submit(ENDLESS, count_only=True)
    figures = await user.store.figures()
    assert (figures.workers, figures.jobs["finished"], figures.jobs["waiting"]) == (1, 1, 1)
    assert figures.stored_bytes > 40_000 and figures.solutions_total > 27

    await user.delete_jobs()
    await user.store.graphs.delete(user.owner, graph.id)
    assert worker.stop() == 0
    figures = await user.store.figures()
    assert figures.stored_bytes == figures.workers == sum(figures.jobs.values()) == 0
    lasting = {key.decode() for key in redis.client.scan_iter() if redis.client.ttl(key) == -1}
    assert lasting == {"maxenum:layout", "maxenum:1:serial", "maxenum:1:totals", "rq:queues"}
