import contextlib
import shutil

import pytest

from maxenum_worker.settings import StoreSettings
from maxenum_worker.store import Store
from tests.processes import Redis
from tests.worker.forks import WorkerProcess
from tests.worker.rig import Customer


@pytest.fixture(scope="session")
def anyio_backend():
    return "asyncio"


@pytest.fixture(scope="session", params=["valkey", "redis"])
def binary(request):
    """The embedded Valkey, and the system's Redis."""
    if request.param == "valkey":
        return None
    return shutil.which("redis-server") or pytest.skip("redis-server is not installed")


@pytest.fixture(scope="package")
def shared_redis(binary, tmp_path_factory):
    """A Redis with two workers, for tests that harm neither."""
    folder = tmp_path_factory.mktemp("shared")
    with (
        Redis(folder, "--appendfsync", "no", binary=binary) as redis,
        WorkerProcess(folder, redis.url) as first,
        WorkerProcess(folder, redis.url) as second,
    ):
        first.ready()
        second.ready()
        yield redis


@pytest.fixture
def redis(binary, tmp_path):
    """A Redis of the test's own, without workers."""
    with Redis(tmp_path, "--appendfsync", "no", binary=binary) as redis:
        yield redis


@pytest.fixture
def start_worker(redis, tmp_path):
    with contextlib.ExitStack() as stack:
        yield lambda **settings: stack.enter_context(WorkerProcess(tmp_path, redis.url, **settings))


@pytest.fixture
async def connect():
    """Open a store with these settings, as a new owner."""
    async with contextlib.AsyncExitStack() as stack:

        async def connect(redis, **settings):
            store = await stack.enter_async_context(Store(redis.url, StoreSettings(**settings)))
            return Customer(store)

        yield connect


@pytest.fixture
async def join(connect, shared_redis):
    """Connect to the shared Redis, and leave no job running there."""
    customers = []

    async def join(**settings):
        customers.append(await connect(shared_redis, **settings))
        return customers[-1]

    yield join
    for customer in customers:
        await customer.delete_jobs()


@pytest.fixture
async def user(join):
    return await join()
