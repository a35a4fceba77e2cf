"""A Redis URL, and the connections that it stands for.

Beside redis-py's own forms there is `redis+sentinel://[USER:PASSWORD@]HOST[:PORT],.../NAME[/DB]`.
"""

from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote, urlsplit

import redis
import redis.asyncio
from redis.asyncio.retry import Retry as AsyncRetry
from redis.backoff import NoBackoff
from redis.connection import parse_url
from redis.exceptions import ConnectionError, MasterDownError, ReadOnlyError, TimeoutError
from redis.retry import Retry

PATIENCE_S = 10.0

_SCHEMES = ("redis", "rediss", "unix", "redis+sentinel", "rediss+sentinel")
_SENTINEL_PORT = 26379
_SENTINEL_PATIENCE_S = 1.0
# After a failover the name may lead elsewhere, so these errors must close the connection too.
_RECONNECT_ON = (ConnectionError, ReadOnlyError, MasterDownError)


@dataclass(frozen=True, repr=False)
class Address:
    options: dict[str, Any]
    """For a connection to the server that holds the data."""
    tls: bool
    endpoints: list[tuple[str, int]]
    """The server, or its Sentinels. A Unix socket has none."""
    master_name: str | None = None

    def connect(self) -> redis.Redis:
        """Without the client's own retries: each caller knows whether it may repeat itself."""
        retry = Retry(NoBackoff(), 0, (*_RECONNECT_ON, TimeoutError))
        client: redis.Redis = self._client(redis, retry=retry, socket_connect_timeout=2.0)
        return client

    def connect_async(self) -> redis.asyncio.Redis:
        """One retry replaces a pooled connection that a restart or a failover has spoilt."""
        client: redis.asyncio.Redis = self._client(
            redis.asyncio,
            retry=AsyncRetry(NoBackoff(), 1, _RECONNECT_ON),
            socket_connect_timeout=5.0,
            socket_read_size=1 << 20,
        )
        return client

    def _client(self, library: Any, **defaults: Any) -> Any:
        options = {"protocol": 2, "socket_timeout": PATIENCE_S, **defaults, **self.options}
        if self.master_name is None:
            tcp = library.SSLConnection if self.tls else library.Connection
            kind = tcp if self.endpoints else library.UnixDomainSocketConnection
            return library.Redis.from_pool(library.ConnectionPool(connection_class=kind, **options))
        asking = {
            "protocol": 2,
            "socket_timeout": _SENTINEL_PATIENCE_S,
            "socket_connect_timeout": _SENTINEL_PATIENCE_S,
            "username": options.pop("sentinel_username", None),
            "password": options.pop("sentinel_password", None),
            "ssl": self.tls,
            **{name: value for name, value in options.items() if name.startswith("ssl_")},
        }
        sentinels = library.Sentinel(self.endpoints, sentinel_kwargs=asking)
        return sentinels.master_for(self.master_name, ssl=self.tls, **options)


def parse_address(url: str) -> Address:
    """Raises a `ValueError` that does not quote the URL, which may hold a password."""
    scheme, _, rest = url.partition("://")
    if scheme not in _SCHEMES:
        raise ValueError(f"a Redis URL starts with one of {', '.join(s + '://' for s in _SCHEMES)}")
    tls = scheme.startswith("rediss")
    try:
        if scheme.endswith("+sentinel"):
            return _sentinel_address(rest, tls)
        options = _options(url)
    except ValueError:
        raise ValueError(
            "the Redis URL should read redis://USER:PASSWORD@HOST:PORT/DB or "
            "redis+sentinel://USER:PASSWORD@HOST:PORT,HOST:PORT/NAME/DB, where all but HOST and "
            "NAME may be left out. Percent-encode any of / ? # in a password"
        ) from None
    endpoint = (options.get("host", "localhost"), options.get("port", 6379))
    return Address(options, tls, [] if scheme == "unix" else [endpoint])


def _sentinel_address(rest: str, tls: bool) -> Address:
    location, _, path = rest.partition("/")
    credentials, at, hosts = location.rpartition("@")
    path, _, query = path.partition("?")
    name, _, database = path.partition("/")
    places = [urlsplit(f"//{host}") for host in hosts.split(",")]
    if not name or not all(place.hostname for place in places):
        raise ValueError
    endpoints = [(str(place.hostname), place.port or _SENTINEL_PORT) for place in places]
    options = _options(f"redis://{credentials}{at}/{int(database or 0)}?{query}")
    return Address(options, tls, endpoints, unquote(name))


def _options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = dict(parse_url(url))  # type: ignore[no-untyped-call]
    options.pop("connection_class", None)
    return options
