"""The result window: what is dropped, when, and what a reader is told."""

import asyncio

import pytest

from maxenum_worker.errors import PositionGone
from maxenum_worker.records import Solutions
from maxenum_worker.settings import StoreSettings
from maxenum_worker.store import Store
from tests.worker.rig import ENDLESS, drain, in_order, parse

pytestmark = pytest.mark.anyio

WINDOW = 100_000


@pytest.fixture
async def user(join):
    return await join(result_window_bytes=WINDOW)


async def test_an_unread_job_waits_and_pages_free_nothing(user):
    id = await user.submit(ENDLESS)
    job = await user.reaches(id, "waiting")
    assert WINDOW * 0.8 < job.held_bytes < WINDOW * 1.05
    assert job.active_workers == 0
    assert parse(await user.page(id, 0, limit=10**9)) == in_order(ENDLESS, job.emitted)
    await user.page(id, job.emitted)
    assert await user.job(id) == job


async def test_release_lets_the_job_go_on(user):
    id = await user.submit(ENDLESS)
    job = await user.reaches(id, "waiting")
    await user.page(id, job.emitted, release=True)
    later = await user.when(id, lambda now: now.emitted > job.emitted)
    assert later.held_from == (await user.page(id, None)).first == job.emitted


async def test_a_reader_takes_many_windows_and_can_step_back(user):
    id = await user.submit(ENDLESS)
    assert await user.read(id, count=20_000) == in_order(ENDLESS, 20_000)
    job = await user.reaches(id, "waiting")
    assert job.held_bytes < WINDOW * 1.05
    assert 15_000 < job.held_from < 20_000 - 300, "a margin stays behind the reader"


async def test_a_dropped_range_comes_with_the_request_that_lists_it_again(user):
    id = await user.submit(ENDLESS, skip=7, min_size=2, limit=5000)
    await user.read(id)
    for attempt in (user.page(id, 10), user.follow(id, 10)):
        with pytest.raises(PositionGone) as raised:
            await attempt
    request, held_from = raised.value.request, raised.value.held_from
    assert request.pop("graph") == (await user.job(id)).graph
    again = await user.submit(ENDLESS, **request)
    assert await user.read(again) == in_order(ENDLESS, held_from)[10:]


async def test_a_parallel_job_says_that_it_cannot_repeat_a_range(user):
    id = await user.submit(ENDLESS, workers=2, limit=5000)
    await user.read(id)
    with pytest.raises(PositionGone, match="cannot be repeated") as raised:
        await user.page(id, 0)
    assert raised.value.request is None


async def test_a_stalled_reader_keeps_its_place_beyond_its_lease(join):
    user = await join(result_window_bytes=WINDOW, reader_lease_s=1)
    id = await user.submit(ENDLESS)
    stalled, eager = await user.follow(id), await user.follow(id)
    reports = 0
    async for item in eager:
        reports += not isinstance(item, Solutions)
        if reports == 2:
            break
    assert (item.state, item.held_from) == ("waiting", 0)
    resumed, _ = await asyncio.gather(drain(stalled, 5000), drain(eager, 5000))
    assert resumed == in_order(ENDLESS, 5000)


async def test_the_place_of_a_dead_api_runs_out(user, shared_redis):

    id = await user.submit(ENDLESS)
    async with Store(shared_redis.url, StoreSettings(reader_lease_s=0.2)) as dying:
        await dying.results.follow(user.owner, id)
    assert await user.read(id, count=5000) == in_order(ENDLESS, 5000)


async def test_a_reader_that_jumps_ahead_drops_nothing_unread(user):
    id = await user.submit(ENDLESS)
    job = await user.reaches(id, "waiting")
    stream = await user.follow(id, after=job.emitted)
    assert await anext(stream) == job
    await stream.aclose()


async def test_a_stream_may_continue_where_pages_stopped(user):
    id = await user.submit(ENDLESS)
    await user.reaches(id, "waiting")
    paged = parse(await user.page(id, 0, limit=500))
    assert paged + await user.read(id, after=500, count=4500) == in_order(ENDLESS, 5000)


async def test_a_window_smaller_than_one_solution_still_moves(join):
    user = await join(result_window_bytes=10)
    assert await user.read(await user.submit(ENDLESS, limit=20)) == in_order(ENDLESS, 20)
