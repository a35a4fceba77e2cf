"""Each way in which a URL or a user can be wrong is named, and the documented rights suffice."""

import re
from importlib.resources import files
from pathlib import Path

import pytest

from maxenum_worker.access import require_access
from maxenum_worker.address import parse_address
from maxenum_worker.errors import Incompatible, Unavailable
from maxenum_worker.rights import ACL_RULES, COMMANDS
from tests.app.samples import KITE, KITE_CLIQUES, assert_problem, canonical
from tests.nginx import make_certificate
from tests.processes import Redis, Server, free_port, refusal, wait_until
from tests.programs import need

USERS = {
    "good": ACL_RULES,
    "harmless": "~* &* +@all -@dangerous",
    "mute": "~* resetchannels +@all",
    "confined": "~maxenum:* &* +@all",
    "unscripted": "~* &* +@all -@scripting",
}


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    """Debian's Redis, since the embedded Valkey is built without TLS."""
    folder = tmp_path_factory.mktemp("redis")
    certificate, key = make_certificate(folder)
    port, tls_port = free_port(), free_port()
    options = f"--bind 127.0.0.1 --port {port} --tls-port {tls_port} --tls-auth-clients no".split()
    options += ["--tls-cert-file", str(certificate), "--tls-key-file", str(key)]
    with Redis(folder, *options, binary=need("redis-server")) as redis:
        for name, rules in USERS.items():
            redis.client.execute_command("ACL", "SETUSER", name, "on", ">hunter2", *rules.split())
        redis.places = {"plain": f"127.0.0.1:{port}", "tls": f"127.0.0.1:{tls_port}"}
        redis.places["trust"] = f"ssl_ca_certs={certificate}"
        yield redis


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("redis://good:hunter3@{plain}", "password"),
        ("redis://good:hunter2@{plain}/99", "no database"),
        ("redis://good:hunter2@{tls}", "uses TLS"),
        ("rediss://good:hunter2@{plain}", "does not use TLS"),
        ("rediss://good:hunter2@{tls}", "ssl_ca_certs"),
        ("redis://harmless:hunter2@{plain}", "may not use INFO. "),
        ("redis://mute:hunter2@{plain}", "may not use PUBLISH on the channel"),
        ("redis://confined:hunter2@{plain}", "may not use the key rq:"),
        ("redis://unscripted:hunter2@{plain}", "may not use EVAL"),
    ],
)
def test_the_cause_is_named(redis, url, cause):
    with pytest.raises(Incompatible, match=cause) as caught:
        require_access(url.format(**redis.places))
    assert "hunter" not in str(caught.value)


def test_a_redis_that_is_away_is_waited_for():
    with pytest.raises(Unavailable):
        require_access(f"redis://127.0.0.1:{free_port()}")


@pytest.mark.parametrize(
    "url", ["http://a", "redis://:hunter/2@a", "redis+sentinel://a", "redis+sentinel://a,/m/x"]
)
def test_a_malformed_url_is_refused_without_being_quoted(url):
    with pytest.raises(ValueError, match="URL") as caught:
        parse_address(url)
    assert "hunter" not in str(caught.value)


def test_both_commands_end_on_a_missing_right(redis):
    url = "redis://mute:hunter2@{plain}".format(**redis.places)
    assert "channel" in refusal("serve", "--port", 0, "--workers", 0, redis=url)
    assert "channel" in refusal("worker", redis=url)


def test_the_documented_rights_run_a_job_over_tls(redis, tmp_path):
    assert ACL_RULES in (Path(__file__).parents[2] / "docs/operations.md").read_text()
    redis.client.acl_log_reset()
    url = "rediss://good:hunter2@{tls}/3?{trust}".format(**redis.places)
    with Server(tmp_path, redis_url=url) as server:
        job = server.submit(graph=KITE, property="clique")["id"]
        assert canonical(server.solutions(job)) == KITE_CLIQUES
        server.http.get("/metrics").raise_for_status()
        server.clear()
        assert redis.client.execute_command("ACL", "LOG") == []

        redis.client.execute_command("ACL", "SETUSER", "good", "resetpass", ">changed")
        redis.client.client_kill_filter(user="good")
        assert_problem(server.http.get("/v1/jobs"), 503, "unavailable", "password")
        redis.client.execute_command("ACL", "SETUSER", "good", ">hunter2")
        wait_until(lambda: server.http.get("/readyz").is_success, "the service to be back")


def test_every_command_of_the_scripts_is_checked():
    sources = (path.read_text() for path in Path(str(files("maxenum_worker"))).rglob("*.lua"))
    called = {name for source in sources for name in re.findall(r"call\('([A-Z]+)'", source)}
    assert called - set(" ".join(COMMANDS.values()).split()) == {"PUBLISH"}
