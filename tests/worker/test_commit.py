"""Claims and commits, made by hand so that every interleaving is the one meant."""

import json
import threading

import pytest
from rq import Queue
from rq.serializers import JSONSerializer

from maxenum._engine import Budget
from maxenum._engine.progress import Progress
from maxenum_worker.scripts import CONTINUING_QUEUE, NEW_QUEUE
from maxenum_worker.settings import WorkerSettings
from maxenum_worker.slices.estimates import Estimate
from maxenum_worker.slices.lease import Lease
from maxenum_worker.slices.link import Link
from maxenum_worker.slices.orders import Step
from maxenum_worker.slices.searches import Searches
from maxenum_worker.slices.task import Slicer, run_slice
from tests.worker.rig import ENDLESS, in_order, parse, until

pytestmark = pytest.mark.anyio


class HandWorker:
    def __init__(self, redis, **settings):
        self.link = Link(redis.url, threading.Event())
        self.settings = WorkerSettings(**{"lease_s": 60, **settings})

    async def take_task(self):
        options = {"connection": self.link.redis, "serializer": JSONSerializer}
        queues = [Queue(name, **options) for name in (NEW_QUEUE, CONTINUING_QUEUE)]

        async def dequeue():
            return Queue.dequeue_any(queues, None, **options)

        return (await until(dequeue, "a task"))[0]

    async def claim(self):
        self.task = await self.take_task()
        self.lease = Lease.claim(self.link, self.settings, *self.task.args)
        if self.lease:
            plan = Searches(self.link).get(self.lease).plan
            self.walk = plan.walk(*self.lease.start())
        return self

    def commit(self, count, give_way="never", seconds=0.001, estimate=None):
        batch = self.walk.advance(Budget(seconds=60, solutions=count), "lines")
        step = Step(batch.tallies, seconds, self.walk.cursor(), None, batch.data, estimate=estimate)
        self.lease.commit(step, give_way)
        return self.lease.orders is not None


@pytest.fixture
async def user(redis, connect):
    return await connect(redis)


async def stored(user, id):
    return parse(await user.page(id, 0, limit=1000))


async def test_rq_reads_the_task_and_it_works_once(redis, user):
    await user.submit(ENDLESS)
    worker = await HandWorker(redis).claim()
    assert worker.task.func is run_slice
    assert worker.lease is not None
    assert Lease.claim(worker.link, worker.settings, *worker.task.args) is None


async def test_a_claim_whose_reply_was_lost_gets_the_same_lease(redis, user, monkeypatch):
    id = await user.submit(ENDLESS, limit=100)
    worker = HandWorker(redis)
    attempt = worker.link.attempt
    monkeypatch.setattr(
        worker.link, "attempt", lambda *a, **k: attempt(*a, **k) and attempt(*a, **k)
    )
    assert (await worker.claim()).lease.orders.solutions == 100
    assert worker.commit(3)
    assert await stored(user, id) == in_order(ENDLESS, 3)
    assert (await user.store.figures()).slices_total == 1


async def test_a_commit_is_whole_when_publishing_is_refused(redis, user):
    id = await user.submit(ENDLESS, limit=7)
    worker = await HandWorker(redis).claim()
    redis.client.execute_command("ACL", "SETUSER", "default", "resetchannels")
    assert worker.commit(3) and not worker.commit(4)
    job = await user.job(id)
    assert (job.state, job.emitted, job.sizes) == ("paused", 7, {30: 7})
    assert await stored(user, id) == in_order(ENDLESS, 7)


async def test_a_repeated_commit_does_nothing(redis, user, monkeypatch):
    id = await user.submit(ENDLESS, limit=100)
    worker = await HandWorker(redis).claim()
    attempt = worker.link.attempt
    monkeypatch.setattr(
        worker.link, "attempt", lambda *a, **k: attempt(*a, **k) and attempt(*a, **k)
    )
    assert worker.commit(3) and worker.commit(4)
    assert worker.lease.orders.solutions == 93
    assert not worker.commit(5, give_way="always")
    assert await stored(user, id) == in_order(ENDLESS, 12)
    assert (await user.store.figures()).queued_slices == 1


async def test_a_worker_that_was_presumed_dead_cannot_write(redis, user):
    id = await user.submit(ENDLESS, limit=100)
    zombie = await HandWorker(redis, lease_s=0.01).claim()
    heir = await HandWorker(redis).claim()
    assert heir.lease.orders.solutions == 100, "the dead lease's share is returned"
    assert not zombie.commit(5), "although its sequence number is the one expected"
    zombie.lease.fail("too late")
    assert heir.commit(3)
    assert await stored(user, id) == in_order(ENDLESS, 3)
    assert (await user.store.figures()).expired_leases_total == 1


async def test_a_slice_from_before_a_pause_cannot_write_after_the_resume(redis, user):
    id = await user.submit(ENDLESS)
    before = await HandWorker(redis).claim()
    await user.store.jobs.pause(user.owner, id)
    await user.store.jobs.resume(user.owner, id)
    after = await HandWorker(redis).claim()
    assert not before.commit(5)
    assert after.commit(2)
    assert await stored(user, id) == in_order(ENDLESS, 2)


async def test_a_task_that_is_taken_but_never_claimed_is_issued_again(redis, user):
    first, second = await user.submit(ENDLESS), await user.submit(ENDLESS)
    await HandWorker(redis).take_task()

    async def both_queued():
        return (await user.store.figures()).queued_slices == 2

    await until(both_queued, "the sweep")
    assert [(await HandWorker(redis).claim()).lease.job_id for _ in range(2)] == [second, first]


async def test_deaths_without_progress_fail_a_job_that_can_be_resumed(redis, user):
    id = await user.submit(ENDLESS)
    worker = HandWorker(redis, lease_s=0.001, max_deaths=2)
    await worker.claim()
    survivor = await HandWorker(redis).claim()
    survivor.commit(3, give_way="always")
    assert (await worker.claim()).lease and (await worker.claim()).lease, "progress forgives"
    assert (await worker.claim()).lease is None
    job = await user.job(id)
    assert (job.state, job.emitted) == ("failed", 3)
    assert "2 workers in a row died" in job.error

    assert (await user.store.jobs.resume(user.owner, id)).error is None
    assert (await HandWorker(redis, max_deaths=2).claim()).commit(2)
    assert await stored(user, id) == in_order(ENDLESS, 5)


async def test_a_slice_gives_way_only_when_somebody_waits(redis, user):
    old = await user.submit(ENDLESS)
    worker = await HandWorker(redis).claim()
    assert worker.commit(1, give_way="to_any")
    middle = await user.submit(ENDLESS)
    assert not worker.commit(1, give_way="to_new")
    newest = await user.submit(ENDLESS)
    assert (await worker.claim()).lease.job_id == middle
    assert (await HandWorker(redis).claim()).lease.job_id == newest
    assert worker.commit(1, give_way="to_new")
    assert not worker.commit(1, give_way="to_any")
    assert (await worker.claim()).lease.job_id == old


async def test_estimates_are_spaced_out_and_hidden_once_overtaken(redis, user):
    id = await user.submit(ENDLESS)
    worker = await HandWorker(redis).claim()
    worker.commit(2, seconds=1)
    cursors = worker.lease.orders.estimate.state["cursors"]
    assert list(map(json.loads, cursors)) == (await user.checkpoint(id))["cursors"]
    worker.commit(2, estimate=Estimate(Progress(0.2, 10), "[9.5]", pause_s=30))
    assert (await user.job(id)).progress.estimated_total == 10
    worker.commit(7, seconds=29)
    assert worker.lease.orders.estimate is None
    assert (await user.job(id)).progress is None
    worker.commit(1, seconds=2)
    assert worker.lease.orders.estimate.probes == "[9.5]"


async def test_a_job_deleted_before_its_graph_is_loaded_logs_no_failure(
    redis, user, monkeypatch, caplog
):
    id = await user.submit(ENDLESS)
    worker = await HandWorker(redis).claim()
    await user.store.jobs.delete(user.owner, id)
    monkeypatch.setattr(Lease, "claim", lambda *_: worker.lease)
    caplog.set_level("INFO", "maxenum.worker")
    Slicer(worker.link, worker.settings).run(*worker.task.args)
    assert caplog.messages == [f"job={id} is no longer this worker's"]
