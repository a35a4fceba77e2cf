"""Behind the nginx example: TLS, a path prefix, and a server that goes away."""

import re
import signal
import time
from urllib.parse import urljoin

import httpx
import pytest

from tests.app.samples import KITE, KITE_CLIQUES, KITE_TEXT, assert_problem, canonical, endless
from tests.nginx import Nginx
from tests.processes import Server

KEY = {"Authorization": "Bearer secret"}
FRIEND = "https://app.example.org"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("api"), api_keys="secret", cors_origins=FRIEND) as server:
        yield server


@pytest.fixture
def proxy(server, tmp_path):
    with Nginx(tmp_path, server, outer="proxy_read_timeout 300ms;") as proxy:
        yield proxy


def test_every_address_keeps_the_prefix(server, proxy):
    padded = b"# more than nginx takes by default\n" * 40_000 + KITE_TEXT
    graph = proxy.http.post("v1/graphs", content=padded, headers=KEY)
    job = proxy.http.post("v1/jobs", json={"graph": KITE, "property": "clique"}, headers=KEY)
    for made in (graph, job):
        place = urljoin(proxy.url, made.headers["location"])
        assert proxy.http.get(place, headers=KEY).json()["id"] == made.json()["id"]
    assert canonical(server.solutions(job.json()["id"])) == KITE_CLIQUES

    assert proxy.http.get("openapi.json").json()["servers"] == [{"url": "/maxenum"}]
    assert "servers" not in server.http.get("/openapi.json").json()
    for document in ("", "docs"):
        links = re.findall(r'(?:href|src)="([^"#]+)"', proxy.http.get(document).text)
        assert len(links) > 3
        for link in links:
            proxy.http.get(urljoin(proxy.url, link)).raise_for_status()
    assert "POST" in proxy.http.put("v1/jobs").headers["allow"]


def test_the_cookie_is_secure_and_stays_under_the_prefix(proxy):
    origin = {"Origin": proxy.url.removesuffix("/maxenum/")}
    cookie = proxy.http.post("v1/session", headers=KEY | origin).headers["set-cookie"]
    assert {"Secure", "Path=/maxenum"} <= set(cookie.split("; "))
    listed = proxy.http.get("v1/jobs", headers={"Origin": FRIEND}).raise_for_status()
    assert listed.headers["access-control-allow-origin"] == FRIEND
    assert listed.headers["access-control-allow-credentials"] == "true"
    proxy.http.delete("v1/session")
    assert proxy.http.get("v1/jobs").status_code == 401


def test_a_proxy_on_another_address_is_believed_but_cannot_name_another_host(server):
    elsewhere = httpx.HTTPTransport(local_address="127.0.0.2")
    with httpx.Client(base_url=server.url, transport=elsewhere, headers=KEY) as http:
        answer = http.post("/v1/session", headers={"X-Forwarded-Proto": "https"})
        assert "Secure" in answer.headers["set-cookie"]
        for prefix in ("//example.org", "https://example.org", "/a;Domain=b"):
            answer = http.get("/v1/jobs", headers={"X-Forwarded-Prefix": prefix})
            assert_problem(answer, 400, "malformed", "X-Forwarded-Prefix")


def test_a_quiet_download_lasts_and_a_cut_one_is_no_success(server, proxy):
    (worker,) = server.children("worker")
    worker.suspend()
    job = server.submit(graph=KITE, property="clique")["id"]
    with proxy.http.stream("GET", f"v1/jobs/{job}/download", headers=KEY) as download:
        time.sleep(1)  # Three of the outer timeouts.
        worker.resume()
        assert len(download.read().splitlines()) == len(KITE_CLIQUES)

    job = server.submit(**endless())["id"]
    with proxy.http.stream("GET", f"v1/jobs/{job}/download", headers=KEY) as download:
        server.stop(signal.SIGTERM)
        with pytest.raises(httpx.TransportError):
            download.read()
    assert proxy.http.get("v1/jobs", headers=KEY).status_code == 502
