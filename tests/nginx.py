"""A real nginx that runs `examples/nginx.conf`, with only its addresses and files changed.

with Server(tmp_path) as server, Nginx(tmp_path / "nginx", server) as proxy:
    proxy.http.get("v1/jobs")  # proxy.url is https://127.0.0.1:PORT/maxenum/
"""

import os
import socket
import ssl
import subprocess
from pathlib import Path

import httpx

from tests.processes import PATIENCE_S, Process, Server, free_port
from tests.programs import need

_EXAMPLE = Path(__file__).parents[1] / "examples/nginx.conf"
_TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def make_certificate(folder: Path) -> tuple[Path, Path]:
    """A self-signed certificate for 127.0.0.1, and its key."""
    folder.mkdir(parents=True, exist_ok=True)
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    command = [need("openssl"), "req", "-x509", "-nodes", "-subj", "/CN=test", "-days", "1"]
    command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"]
    command += ["-addext", "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key]
    subprocess.run(command, check=True, capture_output=True)
    return certificate, key


class Nginx(Process):
    """`outer` is put in the `http` block, where it sets defaults for the example to override."""

    def __init__(self, folder: Path, server: Server, outer: str = "") -> None:
        certificate, _ = make_certificate(folder)
        self.port = free_port()
        self.url = f"https://127.0.0.1:{self.port}/maxenum/"
        trust = ssl.create_default_context(cafile=certificate)
        self.http = httpx.Client(
            base_url=self.url, verify=trust, timeout=PATIENCE_S, trust_env=False
        )
        site = _EXAMPLE.read_text().replace("listen 443", f"listen 127.0.0.1:{self.port}")
        site = site.replace("/etc/ssl/maxenum", str(folder))
        site = site.replace("http://127.0.0.1:8000", server.url)
        paths = "".join(f"{name}_temp_path {name};" for name in _TEMPORARY)
        (folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; error_log stderr; events {}\n"
            f"http {{ access_log off; {paths} {outer}\n{site}}}\n"
        )
        command = [need("nginx"), "-e", "stderr", "-p", str(folder), "-c", "nginx.conf"]
        super().__init__(command, folder / "nginx.log", os.environ)

    def start(self) -> None:
        super().start()
        self._wait_while_alive(self._listens, "nginx")

    def _listens(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def __exit__(self, *_: object) -> None:
        self.http.close()
        self.kill()
