"""A Redis, an API and three workers, and the ways to hurt them."""

import contextlib
import signal
import time

from tests.processes import Redis, Server
from tests.worker.forks import WorkerProcess

LEASE_S = 0.5


class Cluster(contextlib.ExitStack):
    def __init__(self, folder, random, without=None):
        super().__init__()
        self._folder, self._random, self._without = folder, random, without
        self.clients = []

    def start(self):
        # Redis then writes before every reply, so that killing the process loses nothing.
        # tests/worker/test_outages.py covers the power cut that does.
        self.redis = self.enter_context(Redis(self._folder, "--appendfsync", "no"))
        self.workers = []
        for _ in range(3):
            # On a loaded machine many faults in a row can hit one range before it moves.
            settings = {"lease_s": LEASE_S, "slice_s": 0.15, "max_deaths": 1000}
            worker = WorkerProcess(self._folder, self.redis.url, self._without, **settings)
            self.workers.append(self.enter_context(worker))
        self.api = self.enter_context(
            Server(self._folder, workers=0, redis_url=self.redis.url, result_window_bytes=14 << 20)
        )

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
