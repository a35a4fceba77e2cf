"""A store on a real Redis, with real worker processes and no HTTP in between."""

import asyncio
import itertools
import json
import secrets
import shutil
import signal
import time
from collections import Counter

import networkx as nx

import maxenum
from maxenum._engine import SearchRequest, parse_checkpoint, prepare
from maxenum._inputs import as_graph
from maxenum_worker.records import NewJob, PackedGraph, PlanOutline, Solutions
from tests.processes import PATIENCE_S

JOB_OPTIONS = ("limit", "skip", "time_limit_s", "count_only", "workers")


def triangles(count):
    """Its 3^count maximal independent sets take one node of each triangle."""
    return nx.disjoint_union_all([nx.complete_graph(3)] * count)


def triangle_choices(count):
    return multiset(itertools.product(*(range(3 * i, 3 * i + 3) for i in range(count))))


ENDLESS = triangles(30)


def multiset(solutions):
    return Counter(frozenset(solution) for solution in solutions)


def in_order(graph, count=None, property="independent_set", **options):
    """What an undisturbed search in this process lists."""
    return list(itertools.islice(maxenum.maximal(graph, property, **options), count))


def new_job(graph, property="independent_set", checkpoint=None, **fields):
    options = {name: fields.pop(name) for name in JOB_OPTIONS if name in fields}
    model, request = as_graph(graph), SearchRequest(property=property, **fields)
    plan = prepare(model, request, checkpoint=checkpoint and parse_checkpoint(checkpoint))
    return NewJob(PlanOutline.of(plan), PackedGraph.of(model), **options)


def parse(batch):
    solutions = json.loads(batch.json_array())
    assert len(solutions) == batch.end - batch.first
    return solutions


async def until(condition, what):
    """Return the first true value of `await condition()`."""
    deadline = time.monotonic() + PATIENCE_S
    while not (value := await condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        await asyncio.sleep(0.01)
    return value


class Customer:
    """One owner's view of a store."""

    def __init__(self, store):
        self.store = store
        self.owner = secrets.token_hex(4)

    async def submit(self, graph, property="independent_set", **fields):
        return (await self.store.jobs.create(self.owner, new_job(graph, property, **fields))).id

    async def job(self, id):
        return await self.store.jobs.get(self.owner, id)

    async def when(self, id, condition):
        async def check():
            job = await self.job(id)
            assert condition(job) or job.state != "failed", job.error
            return job if condition(job) else None

        return await until(check, f"job {id}")

    async def reaches(self, id, state):
        return await self.when(id, lambda job: job.state == state)

    async def checkpoint(self, id):
        return json.loads(await self.store.jobs.checkpoint(self.owner, id))

    async def page(self, id, after, limit=1, release=False):
        return await self.store.results.page(self.owner, id, after, limit, release)

    async def follow(self, id, after=None, solutions=True):
        return await self.store.results.follow(self.owner, id, after, solutions)

    async def read(self, id, after=None, count=None):
        """Stream until the job rests, or until there are `count` solutions."""
        return await drain(await self.follow(id, after), count)

    async def delete_jobs(self):
        while jobs := (await self.store.jobs.page(self.owner))[0]:
            for job in jobs:
                await self.store.jobs.delete(self.owner, job.id)


async def drain(stream, count=None):
    solutions, position = [], stream.position
    try:
        async with asyncio.timeout(PATIENCE_S):
            async for item in stream:
                if isinstance(item, Solutions):
                    assert item.first == position + len(solutions)
                    solutions += parse(item)
                if count is not None and len(solutions) >= count:
                    break
    finally:
        await stream.aclose()
    return solutions[:count]


class Rollback:
    """Sets Redis back to the moment at which this was made, as a power cut does."""

    def __init__(self, redis):
        self.redis, self.files = redis, redis.log_path.parent / "appendonlydir"
        self.copy = self.files.with_name("earlier")
        redis.popen.send_signal(signal.SIGSTOP)
        shutil.copytree(self.files, self.copy)
        redis.popen.send_signal(signal.SIGCONT)

    def happen(self):
        self.redis.kill()
        shutil.rmtree(self.files)
        self.copy.rename(self.files)
        self.redis.start()
