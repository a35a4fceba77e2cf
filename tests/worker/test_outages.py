"""A Redis that is away, full, badly set up, or that has lost its last writes."""

import asyncio
import resource

import psutil
import pytest

from maxenum_worker.errors import Incompatible, OrderLost, StorageFull, Unavailable
from tests.processes import wait_until
from tests.worker.rig import (
    ENDLESS,
    Rollback,
    drain,
    in_order,
    multiset,
    parse,
    triangle_choices,
    triangles,
    until,
)

pytestmark = pytest.mark.anyio

WINDOW = 100_000


async def test_workers_and_streams_wait_for_redis(redis, connect, start_worker):
    user, worker = await connect(redis, result_window_bytes=WINDOW), start_worker()
    id = await user.submit(ENDLESS, limit=10_000)
    counting = await user.submit(ENDLESS, count_only=True)
    stream = await user.follow(id)
    await user.when(counting, lambda job: job.emitted)

    redis.kill()
    with pytest.raises(Unavailable):
        await user.job(id)
    reading = asyncio.create_task(drain(stream))
    await asyncio.to_thread(wait_until, lambda: "waiting for Redis" in worker.log, "the worker")
    assert not reading.done()
    redis.start()
    before = await user.store.jobs.pause(user.owner, counting)
    assert await reading == in_order(ENDLESS, 10_000)
    await user.store.jobs.resume(user.owner, counting)
    await user.when(counting, lambda job: job.emitted > before.emitted)
    assert "Traceback" not in worker.log


async def test_out_of_memory_stalls_with_a_reason_and_loses_nothing(redis, connect, start_worker):
    user = await connect(redis)
    spare = await user.submit(ENDLESS, limit=0)
    worker = start_worker().ready()
    id = await user.submit(ENDLESS, limit=60_000)
    await user.store.jobs.pause(user.owner, id)
    redis.client.config_set("maxmemory", redis.client.info()["used_memory"] + 2_000_000)
    await user.store.jobs.resume(user.owner, id)
    await asyncio.to_thread(wait_until, lambda: "maxmemory" in worker.log, "a refused commit")
    redis.client.config_set("maxmemory", 1)

    job = await user.job(id)
    assert (job.state, job.reason) == ("waiting", "out_of_memory")
    assert (await user.store.health()).stall == "out_of_memory"
    with pytest.raises(StorageFull, match="out of memory"):
        await user.submit(triangles(1))
    assert await user.read(id, count=job.emitted) == in_order(ENDLESS, job.emitted)
    await user.store.jobs.delete(user.owner, spare)

    redis.client.config_set("maxmemory", 0)
    assert await user.read(id) == in_order(ENDLESS, 60_000)


async def test_room_for_small_writes_but_no_batch_is_a_stall_too(redis, connect, start_worker):
    user, worker = await connect(redis), start_worker()
    id = await user.submit(ENDLESS, limit=10)
    await user.reaches(id, "paused")
    redis.client.config_set("maxmemory", redis.client.info()["used_memory"] + 500_000)
    await user.store.jobs.resume(user.owner, id, limit=20_000)
    await asyncio.to_thread(wait_until, lambda: "maxmemory" in worker.log, "a refused commit")

    async def says_so_steadily():
        jobs = [await user.job(id) for _ in range(200)]
        return {(job.state, job.reason) for job in jobs} == {("waiting", "out_of_memory")}

    await until(says_so_steadily, "the reason")
    redis.client.config_set("maxmemory", 0)
    await user.reaches(id, "paused")
    assert await user.read(id) == in_order(ENDLESS, 20_010)

    async def is_well():
        return (await user.store.health()).stall is None

    await until(is_well, "the stall to be over")


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="needs prlimit")
async def test_a_full_disk_stalls_with_a_reason_and_loses_nothing(redis, connect, start_worker):
    user = await connect(redis)
    unlimited = resource.RLIM_INFINITY
    redis.kill()
    # Writing past the file size limit then fails as on a full disk, instead of killing Redis.
    redis.command = ["sh", "-c", 'trap "" XFSZ; exec "$@"', "sh", *redis.command]
    redis.start()
    server = psutil.Process(redis.popen.pid)
    server.rlimit(resource.RLIMIT_FSIZE, (1_000_000, unlimited))
    start_worker()
    id = await user.submit(ENDLESS, limit=30_000)

    job = await user.when(id, lambda job: job.reason == "out_of_disk")
    assert job.state == "waiting"
    with pytest.raises(StorageFull, match="disk"):
        await user.submit(triangles(1))
    assert parse(await user.page(id, 0, 100)) == await user.read(id, count=100)

    server.rlimit(resource.RLIMIT_FSIZE, (unlimited, unlimited))
    await user.reaches(id, "paused")
    redis.kill()
    redis.start()
    assert await user.read(id) == in_order(ENDLESS, 30_000)


async def test_an_evicting_policy_is_reported_at_start(redis, connect, start_worker):
    user = await connect(redis)
    assert await user.store.check() == []
    redis.client.config_set("maxmemory-policy", "allkeys-lru")
    [warning] = await user.store.check()
    assert "allkeys-lru" in warning
    assert warning in start_worker().ready().log


async def test_a_later_layout_is_refused(redis, connect, start_worker):
    redis.client.set("maxenum:layout", 2)
    with pytest.raises(Incompatible, match="layout 2"):
        await (await connect(redis)).store.check()
    assert start_worker().wait() == 78


async def test_one_worker_hides_a_rollback_from_its_reader(redis, connect, start_worker):
    user = await connect(redis, result_window_bytes=WINDOW)
    start_worker()
    id = await user.submit(ENDLESS, limit=20_000)
    await user.reaches(id, "waiting")
    rollback = Rollback(redis)
    seen = await user.read(id, count=10_000)
    rollback.happen()
    assert (await user.job(id)).emitted < len(seen)
    assert seen + await user.read(id, after=len(seen)) == in_order(ENDLESS, 20_000)


async def test_a_slice_whose_commits_were_lost_starts_over(redis, connect, start_worker):
    user = await connect(redis)
    start_worker(slice_s=1000, lease_s=1000)
    id = await user.submit(ENDLESS, count_only=True)
    await user.when(id, lambda job: job.emitted)
    rollback = Rollback(redis)
    kept = await user.job(id)
    await user.when(id, lambda job: job.search_s > kept.search_s + 0.3)
    slices = (await user.store.figures()).slices_total
    rollback.happen()
    await user.when(id, lambda job: job.search_s > kept.search_s + 0.3)
    assert (await user.store.figures()).slices_total == slices + 1


async def test_a_parallel_job_tells_its_reader_of_a_rollback(redis, connect, start_worker):
    user = await connect(redis, result_window_bytes=WINDOW)
    start_worker(), start_worker()
    id = await user.submit(triangles(9), workers=2)
    safe = (await user.reaches(id, "waiting")).emitted
    rollback = Rollback(redis)
    seen = await user.read(id, count=10_000)
    rollback.happen()
    with pytest.raises(OrderLost, match=f"after={safe}"):
        await user.follow(id, after=len(seen))
    assert multiset(seen[:safe] + await user.read(id, after=safe)) == triangle_choices(9)
