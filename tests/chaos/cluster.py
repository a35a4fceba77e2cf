"""A Redis, a results store, an API and three workers, and the ways to hurt them."""

import contextlib
import resource
import signal
import time

import psutil

from tests.processes import Redis, Server, wait_until
from tests.s3 import stored_files
from tests.worker.forks import WorkerProcess
from tests.worker.rig import Rollback

LEASE_S = 0.5


class Cluster(contextlib.ExitStack):
    """With no `bucket`, the results store is a folder."""

    def __init__(self, folder, random, without=None, bucket=None):
        super().__init__()
        self._folder, self._random, self._without = folder, random, without
        self._bucket = bucket
        self._store = bucket.folder if bucket else folder / "results"
        self.clients = []

    def start(self):
        # Redis then writes before every reply, so that killing the process loses nothing.
        self.redis = self.enter_context(Redis(self._folder, "--appendfsync", "no"))
        self.workers = []
        for _ in range(3):
            # On a loaded machine many faults in a row can hit one range before it moves.
            settings = {"lease_s": LEASE_S, "slice_s": 0.15, "max_deaths": 1000}
            worker = WorkerProcess(self._folder, self.redis.url, self._without, **settings)
            self.workers.append(self.enter_context(worker))
        settings = {"result_window_bytes": 14 << 20, "workers": 0, "redis_url": self.redis.url}
        results = self._bucket.url if self._bucket else self._store
        self.api = self.enter_context(Server(self._folder, results=results, **settings))

    def await_no_garbage(self):
        self.api.clear()
        wait_until(lambda: not stored_files(self._store), "the store to be swept")

    def kill_worker_before_its_commit(self):
        worker = self._pick_worker()
        worker.die_after_next_segment()
        with contextlib.suppress(TimeoutError):
            wait_until(lambda: not worker.alive, "a segment", timeout_s=2)
        worker.stop(signal.SIGKILL)
        worker.start()

    def take_store_away(self):
        self._bucket.kill()
        time.sleep(self._random.uniform(0.2, 2))
        self._bucket.start()

    def slow_store(self):
        self._bucket.popen.send_signal(signal.SIGSTOP)
        time.sleep(LEASE_S * self._random.uniform(1, 3))
        self._bucket.popen.send_signal(signal.SIGCONT)

    def fill_store(self):
        """Its files cannot grow past a few bytes."""
        server, unlimited = psutil.Process(self._bucket.popen.pid), resource.RLIM_INFINITY
        server.rlimit(resource.RLIMIT_FSIZE, (100, unlimited))
        time.sleep(self._random.uniform(0.2, 2))
        server.rlimit(resource.RLIMIT_FSIZE, (unlimited, unlimited))

    def lose_last_second(self):
        rollback = Rollback(self.redis)
        time.sleep(self._random.uniform(0.2, 1))
        rollback.happen()

    def kill_worker(self):
        worker = self._pick_worker()
        worker.stop(signal.SIGKILL)
        worker.start()

    def stop_worker(self):
        worker = self._pick_worker()
        assert worker.stop() == 0, worker.log
        worker.start()

    def freeze_worker(self):
        """Until its lease has run out, the sweep has noticed, and another worker has moved on."""
        worker = self._pick_worker()
        worker.send(signal.SIGSTOP)
        time.sleep(LEASE_S * self._random.uniform(1.5, 2.5))
        worker.send(signal.SIGCONT)

    def kill_api(self):
        self.api.kill()
        self.api.start()

    def kill_redis(self):
        self.redis.kill()
        self.redis.start()

    def drop_connections(self):
        for client in self.clients:
            client.drop_connection()

    def _pick_worker(self):
        return self._random.choice(self.workers).ready()
