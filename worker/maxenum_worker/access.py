"""The first contact with Redis, which tells a wrong URL or user from a server that is away."""

import socket
import ssl

from redis.exceptions import RedisError

from maxenum_worker.address import Address, parse_address
from maxenum_worker.errors import Incompatible, Misconfigured, Unavailable
from maxenum_worker.outages import explain
from maxenum_worker.rights import require_rights

_PROBE_S = 1.0


def require_access(url: str) -> None:
    """Raises `Incompatible` for what waiting will not cure, and otherwise `Unavailable`."""
    address = parse_address(url)
    try:
        with address.connect() as redis:
            require_rights(redis)
    except RedisError as error:
        fault = explain(error)
        if isinstance(fault, Misconfigured | Incompatible):
            raise Incompatible(str(fault)) from error
        if fault is None:
            raise Incompatible(f"This Redis cannot be used: {error}") from error
        _require_same_protocol(address)
        raise Unavailable(str(error)) from error


def _require_same_protocol(address: Address) -> None:
    """A mismatch looks like a dropped connection, so try the other protocol. No secret is sent."""
    for host, port in address.endpoints:
        if address.tls and _speaks_plainly(host, port):
            raise Incompatible(
                f"Redis at {host}, port {port}, does not use TLS. "
                "Start the URL with redis in place of rediss, or name its TLS port."
            )
        if not address.tls and _speaks_tls(host, port):
            raise Incompatible(
                f"Redis at {host}, port {port}, uses TLS. "
                "Start the URL with rediss in place of redis."
            )


def _speaks_plainly(host: str, port: int) -> bool:
    try:
        with socket.create_connection((host, port), _PROBE_S) as connection:
            connection.sendall(b"PING\r\n")
            return connection.recv(1) in (b"+", b"-")
    except OSError:
        return False


def _speaks_tls(host: str, port: int) -> bool:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # It trusts nobody.
    try:
        with socket.create_connection((host, port), _PROBE_S) as connection:
            context.wrap_socket(connection, server_hostname=host).close()
    except OSError as error:
        return isinstance(error, ssl.SSLCertVerificationError)
    return True
