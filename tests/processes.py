"""Real `maxenum serve`, `maxenum worker` and Redis processes for tests and benchmarks.

    with Server(tmp_path, workers=2, result_window_bytes=100_000) as server:
        job = server.submit(graph={"edges": [[1, 2]]}, property="clique")
        assert server.solutions(job["id"]) == [[1, 2]]

Keyword arguments that a class does not name are settings: `api_keys="a"` is MAXENUM_API_KEYS=a.
"""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Self, TypeVar

import httpx
import psutil
import redis
from httpx_sse import ServerSentEvent, connect_sse

from maxenum_app.launcher.valkey import find_binary
from maxenum_app.parent_death import end_with_parent

MAXENUM = (sys.executable, "-m", "maxenum_app")
PATIENCE_S = 90.0

T = TypeVar("T")


def wait_until(condition: Callable[[], T | None], what: str, timeout_s: float = PATIENCE_S) -> T:
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout_s} s for {what}")
        time.sleep(0.02)
    return value


def is_running(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def refusal(*arguments: object, **settings: object) -> str:
    """The message of a `maxenum` command that must fail."""
    result = subprocess.run(
        [*MAXENUM, *map(str, arguments)],
        env=environment(**settings),
        capture_output=True,
        text=True,
        timeout=PATIENCE_S,
    )
    assert result.returncode != 0
    assert "Traceback" not in result.stderr, result.stderr
    return result.stderr


def environment(**settings: object) -> dict[str, str]:
    """This process's environment, with only the given MAXENUM_* variables."""
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("MAXENUM_")}
    return inherited | {f"MAXENUM_{name.upper()}": str(value) for name, value in settings.items()}


class Process:
    """A command whose output goes to a file, and that never outlives the test run."""

    def __init__(self, command: Sequence[str], log_path: Path, env: Mapping[str, str]) -> None:
        self.command, self.log_path, self.env = list(command), log_path, dict(env)

    def start(self) -> None:
        self.log_path.parent.mkdir(parents=True, exist_ok=True)
        parent = os.getpid()
        with self.log_path.open("ab") as log:
            self._log_start = log.tell()
            self.popen = subprocess.Popen(
                self.command,
                env=self.env,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                preexec_fn=lambda: end_with_parent(parent, signal.SIGKILL),
            )

    @property
    def log(self) -> str:
        """The output since the last start."""
        return self.log_path.read_bytes()[self._log_start :].decode(errors="replace")

    def family(self) -> list[psutil.Process]:
        """The process and all its descendants."""
        if self.popen.poll() is not None:
            return []
        root = psutil.Process(self.popen.pid)
        return [root, *root.children(recursive=True)]

    def stop(self, how: signal.Signals = signal.SIGTERM) -> int:
        """Signal the process alone, and return its exit status."""
        self.popen.send_signal(how)
        return self.popen.wait(PATIENCE_S)

    def kill(self) -> None:
        """SIGKILL the process and all its descendants, as a crash of the machine would."""
        family = self.family()
        for process in reversed(family[1:]):
            with contextlib.suppress(psutil.NoSuchProcess):
                process.suspend()
        for process in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        self.popen.wait()
        wait_until(lambda: not any(map(is_running, family)), "killed processes to end")

    def _wait_while_alive(self, condition: Callable[[], T | None], what: str) -> T:
        def check() -> T | None:
            if self.popen.poll() is not None:
                raise RuntimeError(f"{' '.join(self.command)} exited:\n{self.log}")
            return condition()

        return wait_until(check, what)

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()


class Redis(Process):
    """A Valkey (or `binary`) with its append-only file in `folder`. It keeps its URL on restart."""

    def __init__(self, folder: Path, *options: str, binary: str | None = None) -> None:
        self._private = tempfile.mkdtemp(prefix="maxenum-test-")
        self.url = f"unix://{self._private}/redis.sock"
        self.client = redis.Redis.from_url(self.url)
        command = [binary or str(find_binary()), "--port", "0", "--dir", str(folder)]
        command += ["--unixsocket", f"{self._private}/redis.sock", "--save", ""]
        super().__init__(
            [*command, "--appendonly", "yes", *options], folder / "redis.log", os.environ
        )

    def start(self) -> None:
        super().start()
        self._wait_while_alive(self._answers, "Redis")

    def _answers(self) -> bool:
        try:
            return bool(self.client.ping())
        except redis.ConnectionError:
            return False

    def __exit__(self, *_: object) -> None:
        self.client.close()
        self.kill()
        shutil.rmtree(self._private)


class Worker(Process):
    """`maxenum worker`, whose one child does the work. `start` does not wait for it to register."""

    def __init__(self, log_path: Path, redis_url: str, **settings: object) -> None:
        command = [*MAXENUM, "worker", "--redis", redis_url]
        super().__init__(command, log_path, environment(**settings))


class Server(Process):
    """`maxenum serve` on a free loopback port, which it keeps on restart.

    `http` is a client for it, and sends the first of `api_keys`.
    """

    def __init__(
        self,
        folder: Path,
        *options: str,
        workers: int = 1,
        redis_url: str | None = None,
        env: Mapping[str, str] | None = None,
        **settings: object,
    ) -> None:
        self.data_dir = folder / "data"
        self.port = 0
        self._given_redis_url = redis_url
        key = str(settings.get("api_keys", "")).split(",")[0]
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        # Left alone, the receive buffer grows to several of the small windows that tests use.
        buffer = (socket.SOL_SOCKET, socket.SO_RCVBUF, 128 << 10)
        transport = httpx.HTTPTransport(verify=False, socket_options=[buffer])
        self.http = httpx.Client(timeout=PATIENCE_S, headers=headers, transport=transport)
        self._serve = [*MAXENUM, "serve", "--workers", str(workers), *options]
        self._serve += ["--redis", redis_url] if redis_url else ["--data-dir", str(self.data_dir)]
        super().__init__([], folder / "serve.log", environment(**settings) | dict(env or {}))

    def start(self) -> None:
        self.command = [*self._serve, "--port", str(self.port)]
        super().start()
        ready = self._wait_while_alive(
            lambda: re.search(r"is ready at (http://\S+:(\d+))\s", self.log), "the server"
        )
        self.url, self.port = ready[1], int(ready[2])
        self.http.base_url = httpx.URL(self.url)

    def __exit__(self, *_: object) -> None:
        self.http.close()
        address_file = self.data_dir / "redis-url"
        self.kill()
        if not self._given_redis_url and address_file.exists():
            shutil.rmtree(Path(self.redis_url.removeprefix("unix://")).parent, ignore_errors=True)

    @property
    def redis_url(self) -> str:
        return self._given_redis_url or (self.data_dir / "redis-url").read_text().strip()

    def children(self, role: str) -> list[psutil.Process]:
        """The launcher's live children in one role: "api", "worker" or "valkey"."""
        mark = {"api": "maxenum_app.api", "worker": "maxenum_worker", "valkey": "valkey-server"}
        found = []
        for child in psutil.Process(self.popen.pid).children():
            with contextlib.suppress(psutil.NoSuchProcess):
                if mark[role] in " ".join(child.cmdline()):
                    found.append(child)
        return found

    def upload(self, path: Path, **options: str) -> str:
        """Upload a graph file, and return its id."""
        query = {"filename": path.name, **options}
        response = self.http.post("/v1/graphs", params=query, content=path.read_bytes())
        assert response.status_code == 201, response.text
        return str(response.json()["id"])

    def submit(self, **request: object) -> Any:
        """Post a job, and return its record."""
        response = self.http.post("/v1/jobs", json=request)
        assert response.status_code == 202, response.text
        return response.json()

    def job(self, job_id: str) -> Any:
        return self.http.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def wait_for(self, job_id: str, *states: str) -> Any:
        """Return the job's record once it is in one of `states`."""
        return wait_until(
            lambda: job if (job := self.job(job_id))["state"] in states else None,
            f"job {job_id} to be {' or '.join(states)}",
        )

    def events(
        self, job_id: str, last_event_id: str | None = None, **query: str | int
    ) -> Iterator[ServerSentEvent]:
        """One connection to the job's event stream."""
        headers = {"Last-Event-ID": last_event_id} if last_event_id else {}
        path = f"/v1/jobs/{job_id}/events"
        with connect_sse(self.http, "GET", path, params=query, headers=headers) as source:
            assert source.response.status_code == 200, source.response.read()
            yield from source.iter_sse()

    def solutions(self, job_id: str, **query: str | int) -> list[Any]:
        """Everything that the job streams until it rests."""
        events = list(self.events(job_id, None, **query))
        assert events[-1].event == "end"
        batches = (json.loads(event.data) for event in events if event.event == "solutions")
        return [solution for batch in batches for solution in batch["solutions"]]

    def clear(self) -> None:
        """Delete every job and graph."""
        for kind in ("jobs", "graphs"):
            while records := self.http.get(f"/v1/{kind}").raise_for_status().json()[kind]:
                for record in records:
                    self.http.delete(f"/v1/{kind}/{record['id']}").raise_for_status()
