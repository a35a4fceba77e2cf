"""Bare worker processes, forked from one that has done the imports, which take most of a start."""

import hashlib
import multiprocessing
import os
import secrets
import signal
import sys
import threading

from maxenum_worker import scripts
from maxenum_worker.kept.objects import Objects
from maxenum_worker.slices.process import main
from tests.processes import PATIENCE_S, environment, wait_until

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["maxenum_worker.slices.process", "pytest", "httpx", "psutil"])


class WorkerProcess:
    """Nothing restarts it. `without` is a piece of Lua to cut out of its scripts."""

    def __init__(self, folder, redis_url, without=None, **settings):
        self._log_path = folder / f"worker-{secrets.token_hex(3)}.log"
        self._arguments = (self._log_path, environment(redis=redis_url, **settings), without)

    def start(self):
        self._log_path.write_text("")
        self._process = _FORKS.Process(target=_run, args=self._arguments)
        self._process.start()

    def ready(self):
        wait_until(lambda: "worker ready" in self.log or not self.alive, "a worker")
        assert self.alive, self.log
        return self

    @property
    def alive(self):
        return self._process.is_alive()

    @property
    def log(self):
        return self._log_path.read_text()

    def send(self, how):
        if self.alive:
            os.kill(self._process.pid, how)

    def die_after_next_segment(self):
        """It then gets SIGKILL between writing a segment and committing it."""
        self.send(signal.SIGUSR2)

    def wait(self):
        """Return the exit status."""
        self._process.join(PATIENCE_S)
        return self._process.exitcode

    def stop(self, how=signal.SIGTERM):
        self.send(how)
        return self.wait()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop(signal.SIGKILL)


def _run(log_path, variables, without):
    with log_path.open("a") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    os.setsid()
    os.environ.clear()
    os.environ.update(variables)
    threading.Thread(target=_end_with_test_run, daemon=True).start()
    signal.signal(signal.SIGUSR2, _die_after_next_put)
    if without:
        _cut_from_scripts(without)
    sys.exit(main())


def _die_after_next_put(*_):
    intact = Objects.put

    def put(*arguments):
        intact(*arguments)
        os.kill(os.getpid(), signal.SIGKILL)

    Objects.put = put


def _end_with_test_run():
    multiprocessing.parent_process().join()
    os._exit(1)


def _cut_from_scripts(text):
    intact = scripts.load
    assert text in intact("commit").source

    def load(name):
        source = intact(name).source.replace(text, "")
        return scripts.Script(source, hashlib.sha1(source.encode()).hexdigest())

    scripts.load = load
