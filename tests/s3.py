"""A real S3 server on loopback: rclone, with one bucket in a folder."""

import contextlib
import os
import socket
from pathlib import Path

from tests.processes import Process, free_port
from tests.programs import need


class S3(Process):
    """`variables` lead a process to it, and `url` is the value for MAXENUM_RESULTS."""

    url = "s3://results/service"

    def __init__(self, folder: Path) -> None:
        self.folder = folder / "buckets/results/service"
        self.folder.parent.mkdir(parents=True)
        self._port = free_port()
        self.variables = {
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{self._port}",
            "AWS_ACCESS_KEY_ID": "test-access",
            "AWS_SECRET_ACCESS_KEY": "test-secret",
            "AWS_REGION": "us-east-1",
        }
        command = [need("rclone"), "serve", "s3", str(folder / "buckets"), "--config", os.devnull]
        command += ["--addr", f"127.0.0.1:{self._port}", "--auth-key", "test-access,test-secret"]
        super().__init__(command, folder / "s3.log", os.environ)

    def start(self) -> None:
        super().start()
        self._wait_while_alive(self._listens, "rclone")

    def forget(self) -> None:
        """After a change to the files behind its back."""
        self.kill()
        self.start()

    def _listens(self) -> bool:
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self._port)):
            return True
        return False


def stored_files(store: Path, folder: str = "*") -> list[Path]:
    """The objects of one job, or of all, oldest first."""
    while True:
        with contextlib.suppress(FileNotFoundError):
            return sorted(store.glob(f"*/{folder}/*"), key=lambda path: path.stat().st_mtime_ns)
